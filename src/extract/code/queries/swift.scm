[(comment) (multiline_comment)] @comment

(class_declaration declaration_kind: "class" name: (_) @name body: (_) @body) @class
((class_declaration declaration_kind: "struct" name: (_) @name body: (_) @body) @class (#set! form "struct"))
((class_declaration declaration_kind: "enum" name: (_) @name body: (_) @body) @class (#set! form "enum"))
((class_declaration declaration_kind: "actor" name: (_) @name body: (_) @body) @class (#set! form "actor"))
((protocol_declaration name: (_) @name body: (_) @body) @class (#set! form "protocol"))
((class_declaration declaration_kind: "extension" name: (_) @name) @scope (#set! methods))
(class_declaration declaration_kind: "extension" name: (_) @owner (inheritance_specifier inherits_from: (_) @base))
(inheritance_specifier inherits_from: (_) @base)

(function_declaration "func" . _ @name body: (_) @body) @function
((source_file (function_declaration (modifiers (visibility_modifier ["private" "fileprivate"])) "func" . _ @name) @function)
  (#set! private))
(protocol_function_declaration "func" . _ @name) @method
((init_declaration "init" @name body: (_)? @body) @method (#set! form "constructor"))
(deinit_declaration "deinit" @name body: (_) @body) @method
(subscript_declaration "subscript" @name (computed_property) @body) @method
((property_declaration name: (pattern (simple_identifier) @name) computed_value: (_) @body) @function (#set! form "property"))

(parameter name: (simple_identifier) @name [(user_type) (optional_type)]? @type) @variable
(property_declaration name: (pattern (simple_identifier) @name) (type_annotation (_) @type)? !computed_value) @variable
((property_declaration name: (pattern (simple_identifier) @name) value: (call_expression . (simple_identifier) @type)) @variable
  (#match? @type "^[A-Z]"))
(lambda_parameter name: (simple_identifier) @variable)

((call_expression . (simple_identifier) @name (call_suffix . [(value_arguments . "(") (lambda_literal)])) @call
  (#not-eq? @name "defer"))
(call_expression
  . (navigation_expression target: (_) @receiver suffix: (navigation_suffix suffix: (simple_identifier) @name))
  (call_suffix . [(value_arguments . "(") (lambda_literal)])) @call
((constructor_expression constructed_type: (user_type) @name) @call (#set! form "new"))

(import_declaration (identifier) @module) @import
