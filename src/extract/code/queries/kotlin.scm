[(line_comment) (multiline_comment)] @comment
(package_header (identifier) @package)

((class_declaration "interface" (type_identifier) @name) @class (#set! form "interface"))
((class_declaration "enum" (type_identifier) @name) @class (#set! form "enum"))
(class_declaration (type_identifier) @name [(class_body) (enum_class_body)]? @body) @class
((object_declaration (type_identifier) @name (class_body)? @body) @class (#set! form "object"))
(class_declaration (delegation_specifier [(user_type) @base (_ (user_type) @base)]))
(object_declaration (delegation_specifier [(user_type) @base (_ (user_type) @base)]))

(object_literal (class_body (function_declaration (simple_identifier) @name) @method))
((function_declaration "." . (simple_identifier) @name) @function (#set! form "extension"))
(function_declaration (simple_identifier) @name (function_body)? @body) @function
((source_file (function_declaration (modifiers (visibility_modifier "private")) (simple_identifier) @name) @function)
  (#set! private))
((secondary_constructor "constructor" @name) @method (#set! form "constructor"))

(parameter (simple_identifier) @name [(user_type) (nullable_type)]? @type) @variable
(class_parameter (simple_identifier) @name [(user_type) (nullable_type)]? @type) @variable
(property_declaration (variable_declaration (simple_identifier) @name [(user_type) (nullable_type)]? @type)) @variable
((property_declaration
  (variable_declaration (simple_identifier) @name)
  (call_expression . (simple_identifier) @type)) @variable (#match? @type "^[A-Z]"))
(lambda_parameters (variable_declaration (simple_identifier) @variable))

(call_expression . (simple_identifier) @name) @call
(call_expression . (navigation_expression . (_) @receiver (navigation_suffix (simple_identifier) @name))) @call
(infix_expression . (_) @receiver . (simple_identifier) @name . (_)) @call

((import_header (identifier) @path) @import (#set! onward))
(type_alias (type_identifier) @name (user_type) @target) @synonym
