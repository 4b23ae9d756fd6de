(comment) @comment

(function_definition
  (storage_class_specifier "static")? @private
  declarator: [
    (function_declarator declarator: (identifier) @name)
    (pointer_declarator declarator: (function_declarator declarator: (identifier) @name))
  ]
  body: (_) @body) @function
((preproc_function_def name: (_) @name) @function (#set! form "macro") (#set! private))
((struct_specifier name: (_) @name body: (_) @body) @class (#set! form "struct") (#set! private))
(declaration declarator: (function_declarator declarator: (identifier) @declared))

(call_expression function: (identifier) @name) @call

(preproc_include path: (string_literal) @module) @import
((preproc_include path: (system_lib_string) @module) @import (#set! form "system"))
