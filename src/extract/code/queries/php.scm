(comment) @comment
(namespace_definition name: (_) @package !body)
((namespace_definition name: (_) @name body: (_)) @package (#set! block))

(class_declaration name: (_) @name body: (_) @body) @class
((interface_declaration name: (_) @name body: (_) @body) @class (#set! form "interface"))
((trait_declaration name: (_) @name body: (_) @body) @class (#set! form "trait"))
((enum_declaration name: (_) @name body: (_) @body) @class (#set! form "enum"))
(base_clause [(name) (qualified_name)] @base)
(class_interface_clause [(name) (qualified_name)] @base)
(use_declaration [(name) (qualified_name)] @base)

(function_definition name: (_) @name body: (_) @body) @function
(method_declaration name: (_) @name body: (_)? @body) @method

(simple_parameter type: (_)? @type name: (_) @name) @variable
((property_promotion_parameter type: (_) @type name: (_) @name) @variable (#set! field))
(property_declaration type: (_) @type (property_element name: (_) @name)) @variable
(assignment_expression left: (variable_name) @name right: (object_creation_expression . [(name) (qualified_name)] @type)?) @variable

(function_call_expression function: [(name) (qualified_name)] @name) @call
(member_call_expression object: (_) @receiver name: (name) @name) @call
(nullsafe_member_call_expression object: (_) @receiver name: (name) @name) @call
(scoped_call_expression scope: (_) @receiver name: (name) @name) @call
((object_creation_expression [(name) (qualified_name)] @name) @call (#set! form "new"))

((namespace_use_declaration (namespace_name) @path (namespace_use_group)) @import (#set! onward))
(namespace_use_declaration (namespace_use_clause . [(name) (qualified_name)] @path alias: (_)? @alias) @import)
((require_expression [(string) @module (encapsed_string) @module (_ (_) @module .)]) @import (#set! form "file") (#match? @module "[.]php.$"))
((require_once_expression [(string) @module (encapsed_string) @module (_ (_) @module .)]) @import (#set! form "file") (#match? @module "[.]php.$"))
((include_expression [(string) @module (encapsed_string) @module (_ (_) @module .)]) @import (#set! form "file") (#match? @module "[.]php.$"))
((include_once_expression [(string) @module (encapsed_string) @module (_ (_) @module .)]) @import (#set! form "file") (#match? @module "[.]php.$"))
