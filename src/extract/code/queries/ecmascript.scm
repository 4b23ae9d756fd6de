; What JavaScript and TypeScript share. Definitions only: calls, imports and bases are read with their scopes, in ../flow.
(comment) @comment

(function_declaration name: (_) @name body: (_) @body) @function
(generator_function_declaration name: (_) @name body: (_) @body) @function
(class_declaration name: (_) @name body: (_) @body) @class
(export_statement declaration: (class_declaration name: (_) @name) @class) @whole
(method_definition name: [(property_identifier) (private_property_identifier) (computed_property_name)] @name body: (_) @body) @method
((method_definition name: (string (string_fragment) @name) body: (_) @body) @method (#not-match? @name "[.:]"))

(variable_declarator
  name: (identifier) @name
  value: [(arrow_function body: (_) @body) (function_expression body: (_) @body) (generator_function body: (_) @body)]) @function
(variable_declarator name: (identifier) @name value: (class body: (_) @body)) @class
((variable_declarator
  name: (identifier) @name
  value: (call_expression
    function: (_) @wrapper
    arguments: (arguments . [(arrow_function body: (_) @body) (function_expression body: (_) @body)]))) @function
  (#match? @wrapper "^(\\w+\\.)?(memo|forwardRef|useCallback|debounce|throttle)$"))

(variable_declarator name: (identifier) @name value: (object)) @scope
(pair key: (property_identifier) @name value: (object)) @scope
((pair
  key: [(property_identifier) @name (string (string_fragment) @name)]
  value: [(arrow_function body: (_) @body) (function_expression body: (_) @body) (generator_function body: (_) @body)]) @method
  (#not-match? @name "[.:]"))

((export_statement value: [(arrow_function body: (_) @body) (function_expression body: (_) @body) (generator_function body: (_) @body)] @function)
  (#set! name "default"))
((export_statement value: (class body: (_) @body) @class) (#set! name "default"))

; Thing.prototype.name = function
((assignment_expression
  left: (member_expression object: (member_expression object: (_) @owner property: (_) @prototype) property: (_) @name)
  right: [(arrow_function body: (_) @body) (function_expression body: (_) @body) (generator_function body: (_) @body)]) @method
  (#eq? @prototype "prototype"))
; exports.name = function
((assignment_expression
  left: (member_expression object: (_) @exports property: (_) @name)
  right: [(arrow_function body: (_) @body) (function_expression body: (_) @body) (generator_function body: (_) @body)]) @function
  (#any-of? @exports "exports" "module.exports"))
((assignment_expression
  left: (member_expression object: (_) @exports property: (_) @name)
  right: (class body: (_) @body)) @class
  (#any-of? @exports "exports" "module.exports"))
; thing.name = function
((assignment_expression
  left: (member_expression object: (identifier) @owner property: (_) @name)
  right: [(arrow_function body: (_) @body) (function_expression body: (_) @body) (generator_function body: (_) @body)]) @method
  (#not-any-of? @owner "exports" "module"))
; module.exports = function
((assignment_expression
  left: (member_expression) @exports
  right: [(function_expression name: (_) @name body: (_) @body) (generator_function name: (_) @name body: (_) @body)] @function)
  (#eq? @exports "module.exports"))
((assignment_expression
  left: (member_expression) @exports
  right: [(arrow_function body: (_) @body) (function_expression !name body: (_) @body)] @function)
  (#eq? @exports "module.exports") (#set! name "default"))
((assignment_expression left: (member_expression) @exports right: (class name: (_) @name body: (_) @body) @class)
  (#eq? @exports "module.exports"))
((assignment_expression left: (member_expression) @exports right: (class !name body: (_) @body) @class)
  (#eq? @exports "module.exports") (#set! name "default"))
