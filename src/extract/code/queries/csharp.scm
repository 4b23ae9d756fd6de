(comment) @comment
((namespace_declaration name: (_) @name) @package (#set! block))
(file_scoped_namespace_declaration name: (_) @package)

(class_declaration name: (_) @name body: (_)? @body) @class
((interface_declaration name: (_) @name body: (_)? @body) @class (#set! form "interface"))
((struct_declaration name: (_) @name body: (_)? @body) @class (#set! form "struct"))
((record_declaration name: (_) @name body: (_)? @body) @class (#set! form "record"))
((enum_declaration name: (_) @name body: (_)? @body) @class (#set! form "enum"))
(base_list [(identifier) @base (qualified_name) @base (generic_name) @base (primary_constructor_base_type type: (_) @base)])

((method_declaration name: (_) @name parameters: (parameter_list . (parameter (modifier) @_this))) @method
  (#eq? @_this "this") (#set! form "extension"))
(method_declaration name: (_) @name parameters: (_) @parameters body: (_)? @body) @method
((constructor_declaration name: (_) @name parameters: (_) @parameters body: (_)? @body) @method (#set! form "constructor"))
((destructor_declaration body: (_)? @body) @method (#set! name "Finalize"))
((operator_declaration body: (_)? @body) @method (#set! name "operator"))
((conversion_operator_declaration body: (_)? @body) @method (#set! name "operator"))
(local_function_statement name: (_) @name parameters: (_) @parameters body: (_)? @body) @function

(parameter type: (_)? @type name: (_) @name) @variable
(property_declaration type: (_) @type name: (_) @name) @variable
(variable_declaration type: (_) @type (variable_declarator name: (_) @name)) @variable
(variable_declaration (variable_declarator name: (_) @name (object_creation_expression type: (_) @type))) @variable
(foreach_statement type: (_) @type left: (identifier) @name @variable)
(implicit_parameter) @variable

(invocation_expression function: [(identifier) (generic_name)] @name arguments: (_) @arguments) @call
(invocation_expression
  function: (member_access_expression expression: (object_creation_expression type: (_) @receiver) name: (_) @name)
  arguments: (_) @arguments) @call
(invocation_expression function: (member_access_expression expression: _ @receiver name: (_) @name) arguments: (_) @arguments) @call
(invocation_expression
  function: (conditional_access_expression condition: (_) @receiver (member_binding_expression name: (_) @name))
  arguments: (_) @arguments) @call
((object_creation_expression type: (_) @name arguments: (_)? @arguments) @call (#set! form "new"))
((constructor_initializer ["this" "base"] @name (argument_list) @arguments) @call (#set! form "new"))

(using_directive name: (_) @alias (_) @path .) @import
((using_directive !name (_) @path .) @import (#set! name "*"))
