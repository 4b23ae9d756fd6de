; Comments are found before the parser runs: see ../c/mask.ts.
(class_interface . (identifier) @name !category) @class
((class_implementation . (identifier) @name !category) @class (#set! form "implementation"))
((class_implementation . (identifier) @name category: (_)) @scope (#set! methods))
((protocol_declaration . (identifier) @name) @class (#set! form "protocol"))
(class_interface superclass: (_) @base)
(class_interface (parameterized_arguments (type_name (type_identifier) @base)))
(protocol_declaration (protocol_reference_list (identifier) @base))
((struct_specifier name: (_) @name body: (_) @body) @class (#set! form "struct") (#set! private))
((enum_specifier name: (_) @name body: (_) @body) @class (#set! form "enum") (#set! private))

((method_definition (compound_statement) @body) @method (#set! selector))
((protocol_declaration (method_declaration) @method) (#set! selector))
((qualified_protocol_interface_declaration (method_declaration) @method) (#set! selector))
((function_definition
  declarator: [(function_declarator declarator: (identifier) @name) (_ (function_declarator declarator: (identifier) @name))]
  body: (_) @body) @function (#set! outermost))
((function_definition
  (storage_class_specifier "static")
  declarator: [(function_declarator declarator: (identifier) @name) (_ (function_declarator declarator: (identifier) @name))])
  @function (#set! private))
(declaration declarator: [
  (function_declarator declarator: (identifier) @declared)
  (_ (function_declarator declarator: (identifier) @declared))
])

(declaration type: (_) @type declarator: [
  (pointer_declarator declarator: (identifier) @name)
  (init_declarator declarator: (pointer_declarator declarator: (identifier) @name))
]) @variable
(method_parameter (method_type (type_name) @type) (identifier) @name) @variable
(property_declaration (struct_declaration (type_identifier) @type (struct_declarator (pointer_declarator (identifier) @name)))) @variable

(call_expression function: (identifier) @name) @call
; [[Thing alloc] initWithName:name] goes to Thing.
((message_expression
  receiver: (message_expression receiver: (_) @receiver method: (_) @_alloc)
  . method: (_) @name) @call (#eq? @_alloc "alloc") (#set! selector))
((message_expression receiver: (_) @receiver . method: (_) @name) @call (#set! selector))

((module_import path: (_) @module) @import (#set! form "system"))
