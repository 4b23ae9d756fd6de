; Comments are found before the parser runs: see ../c/mask.ts.
((namespace_definition name: (_) @name) @scope)
((namespace_definition !name) @scope (#set! private))

(class_specifier name: [(type_identifier) (qualified_identifier) (template_type)] @name body: (_) @body) @class
((struct_specifier name: (_) @name body: (_) @body) @class (#set! form "struct"))
((union_specifier name: (_) @name body: (_) @body) @class (#set! form "union"))
((enum_specifier name: (_) @name body: (_) @body) @class (#set! form "enum"))
(base_class_clause [(type_identifier) (qualified_identifier) (template_type)] @base)

; TEST(Suite, Name) {
((function_definition
  !type
  declarator: (function_declarator
    declarator: (identifier) @_macro
    parameters: (parameter_list
      (parameter_declaration type: (type_identifier) @owner)?
      (parameter_declaration type: (type_identifier) @name !declarator) .))
  body: (_) @body) @function
  (#match? @_macro "^[A-Z][A-Z0-9_]{3,}$") (#set! form "generated") (#set! private))

(function_definition
  declarator: [
    (function_declarator declarator: (_) @name parameters: (_) @parameters)
    (pointer_declarator declarator: (function_declarator declarator: (_) @name parameters: (_) @parameters))
    (reference_declarator (function_declarator declarator: (_) @name parameters: (_) @parameters))
    (pointer_declarator (_ (function_declarator declarator: (_) @name parameters: (_) @parameters)))
  ] @head
  body: (_)) @function
(function_definition declarator: [
  (function_declarator declarator: (qualified_identifier) @name)
  (_ (function_declarator declarator: (qualified_identifier) @name))
  (_ (_ (function_declarator declarator: (qualified_identifier) @name)))
]) @method
((function_definition declarator: (operator_cast) @head body: (_)) @method (#set! name "operator"))
((field_declaration
  declarator: [
    (function_declarator declarator: (_) @name parameters: (_) @parameters)
    (_ (function_declarator declarator: (_) @name parameters: (_) @parameters))
  ] @head
  default_value: (number_literal)) @method (#set! form "abstract"))
((function_definition
  declarator: (function_declarator declarator: (_) @name parameters: (_) @parameters) @head
  (pure_virtual_clause)) @method (#set! form "abstract"))
((function_definition
  (storage_class_specifier "static")
  declarator: [
    (function_declarator declarator: (identifier) @name)
    (_ (function_declarator declarator: (identifier) @name))
  ]
  body: (_)) @function (#set! private))
(declaration declarator: [
  (function_declarator declarator: (identifier) @declared)
  (_ (function_declarator declarator: (identifier) @declared))
])

(declaration type: (_) @type declarator: [
  (identifier) @name
  (_ declarator: (identifier) @name)
  (init_declarator declarator: [(pointer_declarator (identifier) @name) (reference_declarator (identifier) @name)])
]) @variable
(parameter_declaration type: (_) @type declarator: [(identifier) @name (_ (identifier) @name)]) @variable
(for_range_loop type: (_) @type declarator: [(identifier) @name (_ (identifier) @name)] @variable)
(field_declaration type: (_) @type declarator: [
  (field_identifier) @name
  (pointer_declarator (field_identifier) @name)
  (reference_declarator (field_identifier) @name)
]) @variable

(call_expression function: [(identifier) (template_function)] @name arguments: (_) @arguments) @call
((call_expression function: (qualified_identifier) @name arguments: (_) @arguments) @call (#set! form "static"))
(call_expression function: (field_expression argument: (_) @receiver field: (_) @name) arguments: (_) @arguments) @call
((new_expression type: [(type_identifier) (qualified_identifier) (template_type)] @name arguments: (_)? @arguments) @call
  (#set! form "new"))
((declaration
  type: [(type_identifier) (qualified_identifier) (template_type)] @name
  declarator: (init_declarator value: (argument_list) @arguments)) @call (#set! form "new"))

((using_declaration "namespace" (_) @path) @import (#set! name "*") (#set! form "using") (#set! scoped))
((using_declaration (qualified_identifier) @path) @import (#set! form "using") (#set! scoped))
(alias_declaration name: (_) @name type: (_) @target) @synonym
(namespace_alias_definition name: (_) @name (_) @target .) @synonym
