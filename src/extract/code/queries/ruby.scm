(comment) @comment

(class name: (_) @name) @class
((module name: (_) @name) @class (#set! form "module"))
(superclass [(constant) (scope_resolution)] @base)
((call !receiver method: (identifier) @_mixin arguments: (argument_list [(constant) (scope_resolution)] @base))
  (#any-of? @_mixin "include" "prepend" "extend"))

(method name: (_) @name) @function
(singleton_method name: (_) @name) @method

((assignment left: (identifier) @name right: (call receiver: [(constant) (scope_resolution)] @type method: (_) @_new)) @variable
  (#eq? @_new "new"))
((assignment left: (instance_variable) @name right: (call receiver: [(constant) (scope_resolution)] @type method: (_) @_new)) @variable
  (#eq? @_new "new") (#set! field))
(assignment left: (identifier) @variable)
(operator_assignment left: (identifier) @variable)
(left_assignment_list (identifier) @variable)
(method_parameters [(identifier) @variable (_ name: (identifier) @variable)])
(block_parameters [(identifier) @variable (_ name: (identifier) @variable) (destructured_parameter (identifier) @variable)])
(lambda_parameters (identifier) @variable)
(exception_variable (identifier) @variable)
(for pattern: (identifier) @variable)

((call !receiver method: (identifier) @_require @name arguments: (argument_list . (string) @module)) @ignored
  (#any-of? @_require "require" "require_relative" "load"))
((call !receiver method: (identifier) @name) @ignored (#match? @name "^(include|prepend|extend|attr_[a-z]+|private)$"))
((call receiver: [(constant) (scope_resolution)] @name method: (_) @_new) @call (#eq? @_new "new") (#set! form "new"))
((call receiver: [(constant) (scope_resolution)] method: (identifier) @name) @ignored (#eq? @name "new"))
(call receiver: (_)? @receiver method: [(identifier) (constant)] @name) @call
((super) @name @call (#set! form "super"))
; A name on its own is a call unless it is a variable.
((identifier) @name @call (#set! form "bare"))

((call !receiver method: (identifier) @_require arguments: (argument_list . (string) @module)) @import
  (#any-of? @_require "require" "load"))
((call !receiver method: (identifier) @_require arguments: (argument_list . (string) @module)) @import
  (#eq? @_require "require_relative") (#set! form "relative"))
((call method: (identifier) @_require arguments: (argument_list (simple_symbol) . (string) @module)) @import
  (#eq? @_require "autoload"))
