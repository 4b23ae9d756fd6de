[(comment) (block_comment)] @comment
((package_clause name: (_) @name !body) @package (#set! chained))
((package_clause name: (_) @name body: (_)) @package (#set! block))
(package_object name: (_) @name) @scope

(class_definition name: (_) @name body: (_)? @body) @class
((object_definition name: (_) @name body: (_)? @body) @class (#set! form "object"))
((trait_definition name: (_) @name body: (_)? @body) @class (#set! form "trait"))
((enum_definition name: (_) @name body: (_)? @body) @class (#set! form "enum"))
(extends_clause [(type_identifier) @base (stable_type_identifier) @base (generic_type type: (_) @base)])

(instance_expression (template_body (function_definition name: (_) @name) @method))
((extension_definition (function_definition name: (_) @name) @function) (#set! form "extension"))
(function_definition name: (_) @name body: (_) @body) @function
(function_declaration name: (_) @name) @function

(parameter name: (_) @name type: (_) @type) @variable
(class_parameter name: (_) @name type: (_) @type) @variable
(val_definition pattern: (identifier) @name type: (_)? @type) @variable
(var_definition pattern: (identifier) @name type: (_)? @type) @variable
(val_definition pattern: (identifier) @name value: (instance_expression . (_) @type)) @variable
((val_definition pattern: (identifier) @name value: (call_expression function: (identifier) @type)) @variable
  (#match? @type "^[A-Z]"))
(lambda_expression parameters: (identifier) @variable)

(call_expression function: [(identifier) @name (generic_function function: (identifier) @name)]) @call
(call_expression function: [
  (field_expression value: (_) @receiver field: (_) @name)
  (generic_function function: (field_expression value: (_) @receiver field: (_) @name))
]) @call
; A method without parameters is called like a field.
((field_expression value: (_) @receiver field: (_) @name) @call (#set! form "bare"))
((instance_expression . [(type_identifier) @name (stable_type_identifier) @name (generic_type type: (_) @name)]) @call
  (#set! form "new"))

((import_declaration . (_) @path) @import (#set! onward) (#set! scoped))
