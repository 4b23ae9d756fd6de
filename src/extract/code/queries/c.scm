; Comments, and the calls in bodies, are found before the parser runs: see ../c/skim.ts.
(function_definition declarator: (function_declarator declarator: (identifier) @name) body: (_) @body) @function
((function_definition
  (storage_class_specifier "static")
  declarator: (function_declarator declarator: (identifier) @name)) @function (#set! private))
; SYSCALL_DEFINE3(read, …) {
((function_definition declarator: (parenthesized_declarator (identifier) @name) body: (_) @body) @function
  (#set! form "generated") (#set! private))

((struct_specifier name: (_) @name body: (_) @body) @class (#set! form "struct") (#set! private))
((union_specifier name: (_) @name body: (_) @body) @class (#set! form "union") (#set! private))
((enum_specifier name: (_) @name body: (_) @body) @class (#set! form "enum") (#set! private))
(declaration declarator: (function_declarator declarator: (identifier) @declared))
