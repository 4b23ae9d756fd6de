[(line_comment) (block_comment)] @comment
((module_definition name: (_) @name) @package (#set! block))
(source_file (string_literal) @doc @preface)
(module_definition (string_literal) @doc @preface)

((struct_definition (type_head . [
  (identifier) @name
  (parametrized_type_expression . (identifier) @name)
  (binary_expression . [(identifier) @name (parametrized_type_expression . (identifier) @name)])
]) @head) @class (#set! form "struct"))
((abstract_definition (type_head . [
  (identifier) @name
  (parametrized_type_expression . (identifier) @name)
  (binary_expression . [(identifier) @name (parametrized_type_expression . (identifier) @name)])
]) @head) @class (#set! form "abstract"))
(type_head (binary_expression [(identifier) @base (field_expression) @base (parametrized_type_expression . (_) @base)] .))

((function_definition (signature [
  (identifier) @name
  (call_expression . (_) @name (argument_list) @parameters)
  (_ . (call_expression . (_) @name (argument_list) @parameters))
  (_ . (_ . (call_expression . (_) @name (argument_list) @parameters)))
]) @head) @function (#not-match? @name "[$]"))
((assignment . [
  (call_expression . (_) @name (argument_list) @parameters)
  (typed_expression . (call_expression . (_) @name (argument_list) @parameters))
  (where_expression . (call_expression . (_) @name (argument_list) @parameters))
  (where_expression . (_ . (call_expression . (_) @name (argument_list) @parameters)))
] @head) @function (#not-match? @name "[$]"))
((macro_definition (signature (call_expression . (identifier) @name)) @head) @function (#set! form "macro"))

(signature (call_expression (argument_list [(identifier) @variable (typed_expression . (identifier) @variable)])))

((call_expression . [(identifier) @name (parametrized_type_expression . (identifier) @name)] (argument_list) @arguments) @call
  (#not-eq? @name "include"))
(call_expression . (field_expression value: (_) @receiver (identifier) @name .) (argument_list) @arguments) @call
(broadcast_call_expression . (identifier) @name (argument_list) @arguments) @call
((macrocall_expression (macro_identifier (identifier) @name)) @call (#set! form "macro"))

((call_expression . (identifier) @_include (argument_list . (string_literal) @module)) @import
  (#eq? @_include "include") (#set! form "file"))
((using_statement [(identifier) (scoped_identifier) (import_path)] @path) @import (#set! name "*"))
(import_statement [(identifier) (scoped_identifier) (import_path) (import_alias)] @path) @import
(selected_import . (_) @module (identifier) @name) @import
