; Definitions only: calls, imports and bases are read with their scopes, in ../flow.
(comment) @comment
(module . (comment)* . (expression_statement . (string) @about .))

(class_definition name: (_) @name body: (_) @body) @class
(class_definition name: (_) @name body: (block . (expression_statement . (string) @doc .))) @class
(decorated_definition (class_definition name: (_) @name) @class) @whole

; An @overload is a type of the function that follows it, and no function itself.
(module (function_definition name: (_) @name body: (_) @body) @function)
(block (function_definition name: (_) @name body: (_) @body) @function)
(ERROR (function_definition name: (_) @name body: (_) @body) @function)
((decorated_definition (function_definition name: (_) @name body: (_) @body) @function) @whole
  (#not-match? @whole "^(@.*\\s+)*@(\\w+\\.)?overload\\s"))
(function_definition name: (_) @name body: (block . (expression_statement . (string) @doc .))) @function
(assignment left: (identifier) @name right: (lambda body: (_) @body)) @function
