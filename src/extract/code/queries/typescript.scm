(abstract_class_declaration name: (_) @name body: (_) @body) @class
(export_statement declaration: (abstract_class_declaration name: (_) @name) @class) @whole
((interface_declaration name: (_) @name body: (_) @body) @class (#set! form "interface"))
((enum_declaration name: (_) @name body: (_) @body) @class (#set! form "enum"))
((type_alias_declaration name: (_) @name value: (object_type) @body) @class (#set! form "type"))
(type_alias_declaration name: (_) @name value: [(generic_type) (intersection_type) (union_type)]) @scope
(internal_module name: (_) @name body: (_)) @scope
(module name: [(identifier) (nested_identifier)] @name body: (_)) @scope
(variable_declarator name: (identifier) @name value: [(as_expression . (object)) (satisfies_expression . (object))]) @scope

(public_field_definition
  name: (_) @name
  value: [(arrow_function body: (_) @body) (function_expression body: (_) @body) (generator_function body: (_) @body)]) @method
((abstract_method_signature name: (_) @name) @method (#set! form "abstract"))
((interface_body (method_signature name: (_) @name) @method) (#set! form "abstract"))
((object_type (method_signature name: (_) @name) @method) (#set! form "abstract"))

; A signature is a definition only where no body can follow it. Elsewhere it is an overload of the one that does.
(ambient_declaration (function_signature name: (_) @name) @function)
(ambient_declaration (class_declaration body: (class_body (method_signature name: (_) @name) @method)))
(ambient_declaration
  (_ body: (statement_block [(function_signature name: (_) @name) @function (export_statement (function_signature name: (_) @name) @function)])))
