(abstract_class_declaration name: (_) @name body: (_) @body) @class
((interface_declaration name: (_) @name body: (_) @body) @class (#set! form "interface"))
(extends_clause value: [(identifier) (member_expression)] @base)
