(comment) @comment
(package_clause (_) @package)

((type_spec name: (_) @name type: (struct_type (_) @body)) @class (#set! form "struct"))
((type_spec name: (_) @name type: (interface_type "{" @body)) @class (#set! form "interface"))
((type_spec name: (_) @name) @class (#set! form "type"))
(type_declaration . (type_spec name: (_) @name) @class .) @whole
(type_spec type: (struct_type (field_declaration_list (field_declaration !name type: [
  (type_identifier) @base (qualified_type) @base (generic_type type: (_) @base)
]))))
(type_spec type: (interface_type (type_elem . [(type_identifier) (qualified_type)] @base .)))

(function_declaration name: (_) @name body: (_)? @body) @function
(method_declaration receiver: (parameter_list (parameter_declaration type: (_) @owner)) name: (_) @name body: (_)? @body) @method
(type_spec type: (interface_type (method_elem name: (_) @name) @method))

((method_declaration receiver: (parameter_list (parameter_declaration name: (_) @name type: (_) @type) @variable)) (#set! self))
(parameter_declaration name: (_) @name type: (_) @type) @variable
(field_declaration name: (_) @name type: (_) @type) @variable
(var_spec name: (_) @name type: (_)? @type) @variable
(short_var_declaration
  left: (expression_list . (identifier) @name)
  right: (expression_list . [(composite_literal type: (_) @type) (unary_expression (composite_literal type: (_) @type))])) @variable
(short_var_declaration left: (expression_list (identifier) @name)) @variable
(range_clause left: (expression_list (identifier) @name)) @variable

(call_expression function: (identifier) @name) @call
(call_expression function: (selector_expression operand: (_) @receiver field: (_) @name)) @call
((composite_literal type: [(type_identifier) (qualified_type)] @name) @call (#set! form "new"))

(import_spec name: (_)? @alias path: (_) @module) @import
(type_alias name: (_) @name type: (_) @target) @synonym
