[(line_comment) (block_comment)] @comment

(mod_item name: (_) @name body: (_)) @scope
((impl_item type: [
  (type_identifier) @name
  (generic_type type: (type_identifier) @name)
  (scoped_type_identifier name: (_) @name)
  (generic_type type: (scoped_type_identifier name: (_) @name))
  (reference_type type: [(type_identifier) @name (primitive_type) @name (generic_type type: (_) @name)])
  (primitive_type) @name
]) @scope (#set! methods))
((impl_item type: [(array_type) (tuple_type) (unit_type) (dynamic_type) (pointer_type) (function_type)]) @scope
  (#set! name "impl") (#set! methods))

((struct_item name: (_) @name body: (field_declaration_list)? @body) @class (#set! form "struct"))
((enum_item name: (_) @name body: (_) @body) @class (#set! form "enum"))
((union_item name: (_) @name body: (_) @body) @class (#set! form "union"))
((trait_item name: (_) @name body: (_) @body) @class (#set! form "trait"))
(trait_item bounds: (trait_bounds [(type_identifier) (scoped_type_identifier) (generic_type)] @base))
(impl_item trait: (_) @base type: (_) @owner)

(function_item name: (_) @name body: (_) @body) @function
(trait_item (declaration_list (function_signature_item name: (_) @name) @method))
((macro_definition name: (_) @name) @function (#set! form "macro"))

(parameter pattern: (identifier) @name type: (_) @type) @variable
(field_declaration name: (_) @name type: (_) @type) @variable
(let_declaration pattern: (identifier) @name type: (_) @type) @variable
(let_declaration pattern: (identifier) @name value: (struct_expression name: (_) @type)) @variable
((let_declaration
  pattern: (identifier) @name
  value: (call_expression function: (scoped_identifier path: (_) @type name: (_) @_maker))) @variable
  (#match? @_maker "^(new|default|from|with_.*)$"))
(let_declaration pattern: (identifier) @name) @variable
(closure_parameters (identifier) @variable)
(for_expression pattern: (identifier) @variable)
(tuple_struct_pattern type: (_) (identifier) @variable)

(call_expression function: [(identifier) @name (generic_function function: (identifier) @name)]) @call
((call_expression function: [(scoped_identifier) @name (generic_function function: (scoped_identifier) @name)]) @call
  (#set! form "static"))
(call_expression function: [
  (field_expression value: (_) @receiver field: (field_identifier) @name)
  (generic_function function: (field_expression value: (_) @receiver field: (field_identifier) @name))
]) @call
((struct_expression name: (_) @name) @call (#set! form "new"))
((macro_invocation macro: (_) @name) @call (#set! form "macro"))
; A macro's arguments are only tokens.
((token_tree (identifier) @name . (token_tree . "(")) @call (#set! form "bare") (#set! tokens))

((use_declaration argument: (_) @path) @import (#set! scoped))
((mod_item name: (_) @module !body) @import (#set! form "mod") (#set! scoped))
(type_item name: (_) @name type: (_) @target) @synonym
