/**
 * A real project for each language: its repository, commit, folder and extensions; then ctags's name for the language,
 * and its kinds that are functions, methods or classes.
 */
export const PROJECTS = {
  Python: ['pallets/click', '2c8cd3ac958a', 'src', 'py', 'Python', 'cfm'],
  JavaScript: ['expressjs/express', 'a3714473feb3', 'lib', 'js', 'JavaScript', 'cfmgGS'],
  TypeScript: ['sindresorhus/ky', '3419113b48e0', 'source', 'ts', 'TypeScript', 'cfmigG'],
  C: ['libuv/libuv', '6179e7af8741', 'src', 'c h', 'C', 'fsug'],
  'C++': ['google/leveldb', '78a352f47ed6', 'db', 'cc h', 'C++', 'fsugc'],
  'Objective-C': ['AFNetworking/AFNetworking', 'd9f589cc2c1f', 'AFNetworking', 'm', 'ObjectiveC', 'iIPmcfs'],
  Go: ['spf13/cobra', 'adbc8813901b', '.', 'go', 'Go', 'fsitn'],
  Rust: ['dtolnay/semver', '8591f2344b52', '.', 'rs', 'Rust', 'fPsgiM'],
  Java: ['square/javapoet', 'b9017a9503b7', 'src/main', 'java', 'Java', 'cigma'],
  Kotlin: ['ajalt/clikt', 'fa2e48c54995', 'clikt/src', 'kt', 'Kotlin', 'ciom'],
  Scala: ['com-lihaoyi/os-lib', 'e237000cbd4d', 'os/src', 'scala'],
  'C#': ['serilog/serilog', '60935b4d7aba', 'src', 'cs', 'C#', 'cisgm'],
  Swift: ['apple/swift-argument-parser', '2f77f2fccb6e', 'Sources', 'swift'],
  PHP: ['Seldaek/monolog', '57eb10283421', 'src', 'php', 'PHP', 'citf'],
  Ruby: ['rack/rack', '8bf4eb078498', 'lib', 'rb', 'Ruby', 'cmfS'],
  Lua: ['lunarmodules/Penlight', 'c317508c90cb', 'lua', 'lua', 'Lua', 'f'],
  Zig: ['karlseguin/http.zig', '86a44b63bda3', 'src', 'zig'],
  PowerShell: ['dahlbyk/posh-git', 'bbc5ac380018', 'src', 'ps1 psm1', 'PowerShell', 'f'],
  Elixir: ['elixir-plug/plug', 'a898c454a04c', 'lib', 'ex', 'Elixir', 'fmapgdi'],
  Julia: ['JuliaCollections/DataStructures.jl', '80de06b27fad', 'src', 'jl', 'Julia', 'fmsa'],
};
