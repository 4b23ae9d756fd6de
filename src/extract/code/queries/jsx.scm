([(jsx_opening_element name: (_) @name) (jsx_self_closing_element name: (_) @name)] @call (#match? @name "^[A-Z]|[.]"))
