; What JavaScript and TypeScript share.
(comment) @comment

(function_declaration name: (_) @name body: (_) @body) @function
(generator_function_declaration name: (_) @name body: (_) @body) @function
(variable_declarator
  name: (identifier) @name
  value: [(arrow_function body: (_) @body) (function_expression body: (_) @body)]) @function
(class_declaration name: (_) @name body: (_) @body) @class
(method_definition name: [(property_identifier) (private_property_identifier)] @name body: (_) @body) @method

(call_expression function: (identifier) @name) @call
(call_expression function: (member_expression object: (_) @receiver property: (_) @name)) @call
((new_expression constructor: [(identifier) (member_expression)] @name) @call (#set! form "new"))

(import_statement (import_clause (named_imports (import_specifier name: (_) @name alias: (_)? @alias))) source: (_) @module) @import
(import_statement source: (_) @module) @import
