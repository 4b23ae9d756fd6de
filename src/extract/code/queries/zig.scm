(comment) @comment

((variable_declaration . (identifier) @name (struct_declaration "{" @body)) @class (#set! form "struct"))
((variable_declaration . (identifier) @name (enum_declaration "{" @body)) @class (#set! form "enum"))
((variable_declaration . (identifier) @name (union_declaration "{" @body)) @class (#set! form "union"))
((variable_declaration . (identifier) @name (opaque_declaration "{" @body)) @class (#set! form "opaque"))

; A generic type is a function that returns a struct.
(struct_declaration (function_declaration name: (_) @name body: (_)) @method)
(function_declaration name: (_) @name body: (_) @body) @function
((test_declaration [(string (string_content) @name) (identifier) @name] (block) @body) @function
  (#set! form "test") (#set! private) (#set! verbatim))

(parameter name: (_) @name type: (_) @type) @variable
(container_field name: (_) @name type: (_) @type) @variable
(block (variable_declaration . (identifier) @name type: (_) @type) @variable)
(block (variable_declaration . (identifier) @name (struct_initializer . (_) @type)) @variable)
((block (variable_declaration . (identifier) @name [
  (call_expression function: (field_expression object: (_) @type member: (_) @_init))
  (try_expression (call_expression function: (field_expression object: (_) @type member: (_) @_init)))
]) @variable) (#eq? @_init "init"))
(payload (identifier) @variable)

(call_expression function: (identifier) @name) @call
(call_expression function: (field_expression object: (_) @receiver member: (_) @name)) @call

((variable_declaration . (identifier) @alias (builtin_function (builtin_identifier) @_import (arguments (string) @module))) @import
  (#eq? @_import "@import") (#set! scoped))
((variable_declaration . (identifier) @alias
  (field_expression object: (builtin_function (builtin_identifier) @_import (arguments (string) @module)) member: (_) @name)) @import
  (#eq? @_import "@import") (#set! scoped))
((builtin_function (builtin_identifier) @_import (arguments (string) @module)) @import (#eq? @_import "@import"))
((variable_declaration . (identifier) @name (builtin_function (builtin_identifier) @_this)) @synonym (#eq? @_this "@This"))
(source_file (variable_declaration . (identifier) @name "=" . [(field_expression) (identifier)] @target) @synonym)
