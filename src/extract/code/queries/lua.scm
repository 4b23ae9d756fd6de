(comment) @comment
(chunk (return_statement (expression_list . (identifier) @exported .)))

((function_declaration "local" name: (_) @name) @function (#set! private))
(function_declaration name: (method_index_expression) @name parameters: (_) @head) @method
(function_declaration name: (_) @name parameters: (_) @head) @function
((variable_declaration (assignment_statement
  (variable_list . (identifier) @name) (expression_list . (function_definition))) @function) @whole (#set! private))
(assignment_statement
  (variable_list . [(identifier) (dot_index_expression)] @name)
  (expression_list . (function_definition parameters: (_) @head))) @function
(field name: (identifier) @name value: (function_definition parameters: (_) @head)) @function
(assignment_statement (variable_list . [(identifier) (dot_index_expression)] @name) (expression_list . (table_constructor))) @scope

(parameters (identifier) @variable)
(for_generic_clause (variable_list (identifier) @variable))
(block (variable_declaration (assignment_statement
  (variable_list (identifier) @name)
  (expression_list . [(bracket_index_expression) (binary_expression) (identifier)]))) @variable)

((function_call name: (identifier) @name) @call (#not-eq? @name "require"))
(function_call name: (dot_index_expression table: (_) @receiver field: (_) @name)) @call
(function_call name: (method_index_expression table: (_) @receiver method: (_) @name)) @call

((assignment_statement
  (variable_list . (identifier) @alias)
  (expression_list . (function_call name: (identifier) @_require arguments: (arguments . (string) @module)))) @import
  (#eq? @_require "require"))
((assignment_statement
  (variable_list . (identifier) @alias)
  (expression_list . (dot_index_expression
    table: (function_call name: (identifier) @_require arguments: (arguments . (string) @module))
    field: (_) @name))) @import
  (#eq? @_require "require"))
((function_call name: (identifier) @_require arguments: (arguments . (string) @module)) @import (#eq? @_require "require"))
(variable_declaration (assignment_statement
  (variable_list . (identifier) @name) (expression_list . (dot_index_expression) @target))) @synonym
