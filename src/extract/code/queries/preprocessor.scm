; What C, C++ and Objective-C share.
((preproc_function_def name: (_) @name) @function (#set! form "macro") (#set! private) (#set! outermost))
(preproc_include path: (string_literal) @module) @import
((preproc_include path: (system_lib_string) @module) @import (#set! form "system"))

(type_definition type: (struct_specifier name: (_) @name body: (_)) @class) @whole
((type_definition type: (struct_specifier !name body: (_) @body) declarator: (_) @name) @class
  (#set! form "struct") (#set! private))
((type_definition type: (union_specifier !name body: (_) @body) declarator: (_) @name) @class
  (#set! form "union") (#set! private))
((type_definition type: (enum_specifier !name body: (_) @body) declarator: (_) @name) @class
  (#set! form "enum") (#set! private))
