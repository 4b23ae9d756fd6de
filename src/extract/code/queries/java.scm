[(line_comment) (block_comment)] @comment
(package_declaration [(identifier) (scoped_identifier)] @package)

(class_declaration name: (_) @name body: (_) @body) @class
((interface_declaration name: (_) @name body: (_) @body) @class (#set! form "interface"))
((enum_declaration name: (_) @name body: (_) @body) @class (#set! form "enum"))
((record_declaration name: (_) @name body: (_) @body) @class (#set! form "record"))
((annotation_type_declaration name: (_) @name body: (_) @body) @class (#set! form "annotation"))
(superclass (_) @base)
(super_interfaces (type_list (_) @base))
(extends_interfaces (type_list (_) @base))

(method_declaration name: (_) @name parameters: (_) @parameters body: (_)? @body) @method
((constructor_declaration name: (_) @name parameters: (_) @parameters body: (_) @body) @method (#set! form "constructor"))
((compact_constructor_declaration name: (_) @name body: (_) @body) @method (#set! form "constructor"))
((annotation_type_element_declaration name: (_) @name) @method)

(formal_parameter type: (_) @type name: (_) @name) @variable
(field_declaration type: (_) @type declarator: (_ name: (_) @name)) @variable
(local_variable_declaration type: (_) @type declarator: (_ name: (_) @name)) @variable
(local_variable_declaration declarator: (_ name: (_) @name value: (object_creation_expression type: (_) @type))) @variable
(enhanced_for_statement type: (_) @type name: (_) @name @variable)
(resource type: (_) @type name: (_) @name) @variable
(lambda_expression parameters: [(identifier) @variable (inferred_parameters (identifier) @variable)])

(method_invocation object: (object_creation_expression type: (_) @receiver) name: (_) @name arguments: (_) @arguments) @call
(method_invocation object: (_)? @receiver name: (_) @name arguments: (_) @arguments) @call
(method_reference . (_) @receiver (identifier) @name .) @call
((object_creation_expression type: (_) @name arguments: (_) @arguments) @call (#set! form "new"))
((explicit_constructor_invocation constructor: (_) @name arguments: (_) @arguments) @call (#set! form "new"))

((import_declaration [(identifier) (scoped_identifier)] @path) @import (#set! onward))
