(comment) @comment

((call target: (identifier) @_def (arguments . (alias) @name) (do_block) @body) @class
  (#eq? @_def "defmodule") (#set! form "module") (#set! functions))
((call target: (identifier) @_def (arguments . (alias) @name) (do_block) @body) @class
  (#eq? @_def "defprotocol") (#set! form "protocol") (#set! functions))
((call target: (identifier) @_def (arguments . (alias) @name) (do_block) @body) @class
  (#eq? @_def "defimpl") (#set! form "implementation") (#set! functions) (#set! private))
((call target: (identifier) @_def (arguments . (alias) @base)) (#any-of? @_def "use" "defimpl"))
((unary_operator operand: (call target: (identifier) @_attribute (arguments (alias) @base))) (#eq? @_attribute "behaviour"))
((call
  (arguments . (alias) @name)
  (do_block (unary_operator operand: (call target: (identifier) @_attribute (arguments [(string) (sigil)] @doc))))) @class
  (#eq? @_attribute "moduledoc"))
((unary_operator operand: (call target: (identifier) @_attribute (arguments [(string) (sigil)] @doc))) @preface
  (#eq? @_attribute "doc"))

((call
  target: (identifier) @_def
  (arguments . [
    (identifier) @name
    (call target: (identifier) @name (arguments) @parameters)
    (binary_operator left: [(identifier) @name (call target: (identifier) @name (arguments) @parameters)] operator: "when")
  ] @head)) @function
  (#match? @_def "^def(p|macrop?|guardp?|delegate|np?)?$") (#set! clauses))

; Attributes and the types in them have the shape of calls.
(unary_operator operator: "@" operand: (call target: (identifier) @name) @ignored)
(unary_operator operator: "@" operand: (call (arguments (binary_operator left: (call target: (identifier) @name) @ignored operator: "::"))))
((call target: (identifier) @name) @ignored
  (#match? @name "^(def[a-z]*|alias|import|require|use|if|unless|case|cond|with|for|try|receive|quote|unquote)$"))
((binary_operator operator: "|>" right: (call
  target: [(identifier) @name (dot left: (_) @receiver right: (identifier) @name)] (arguments) @arguments) @call) (#set! piped))
(call target: [(identifier) @name (dot left: (_) @receiver right: (identifier) @name)] (arguments) @arguments) @call
(unary_operator operator: "&" operand: (binary_operator
  left: [(identifier) @name (call target: (dot left: (_) @receiver right: (identifier) @name))] operator: "/") @call)

((call target: (identifier) @_alias (arguments . (_) @path (keywords (pair key: (_) @_as value: (alias) @alias)))) @import
  (#any-of? @_alias "alias" "require") (#match? @_as "^as:") (#set! scoped))
((call target: (identifier) @_alias (arguments . [(alias) (dot)] @path)) @import (#eq? @_alias "alias") (#set! scoped))
((call target: (identifier) @_import (arguments . (alias) @path)) @import (#eq? @_import "import") (#set! name "*") (#set! scoped))
((call target: (identifier) @_use (arguments . (alias) @path)) @import (#any-of? @_use "use" "require") (#set! form "silent") (#set! scoped))
