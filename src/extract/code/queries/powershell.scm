(comment) @comment

(class_statement . (simple_name) @name) @class
(class_statement (simple_name) (simple_name) @base)
((enum_statement (simple_name) @name) @class (#set! form "enum"))
(function_statement (function_name) @name "{" @body) @function
((function_statement (function_name) @name "{" . (comment) @doc) @function (#match? @doc "^<#"))
(class_method_definition (simple_name) @name "{" @body) @method

(command command_name: (command_name) @name) @call
(invokation_expression . (type_literal (type_spec) @receiver) (member_name (simple_name) @name)) @call
(invokation_expression . (_) @receiver (member_name (simple_name) @name)) @call

((command (command_invokation_operator) command_name: (_) @module) @import (#match? @module "[.]ps1.?$"))
((command command_name: (command_name) @_import command_elements: (command_elements . (command_argument_sep) . (_) @module)) @import
  (#match? @_import "^[Ii]mport-[Mm]odule$") (#not-match? @module "^-"))
((command command_name: (command_name) @_using command_elements: (command_elements (generic_token) @_kind (_) @module .)) @import
  (#eq? @_using "using") (#eq? @_kind "module"))
