(comment) @comment
(module . (comment)* . (expression_statement . (string) @about .))

(class_definition name: (_) @name body: (_) @body) @class
(function_definition name: (_) @name body: (_) @body) @function
(class_definition name: (_) @name body: (block . (expression_statement . (string) @doc .))) @class
(function_definition name: (_) @name body: (block . (expression_statement . (string) @doc .))) @function
(decorated_definition (class_definition name: (_) @name) @class) @whole
(decorated_definition (function_definition name: (_) @name) @function) @whole
(assignment left: (identifier) @name right: (lambda body: (_) @body)) @function

(class_definition superclasses: (argument_list [(identifier) @base (attribute) @base (subscript value: (_) @base)]))

(call function: (identifier) @name) @call
(call function: (attribute object: (_) @receiver attribute: (_) @name)) @call

(import_statement name: (dotted_name) @module) @import
(import_statement name: (aliased_import name: (_) @module alias: (_) @alias)) @import
(import_from_statement module_name: (_) @module name: (dotted_name) @name) @import
(import_from_statement module_name: (_) @module name: (aliased_import name: (_) @name alias: (_) @alias)) @import
(import_from_statement module_name: (_) @module (wildcard_import) @name) @import
