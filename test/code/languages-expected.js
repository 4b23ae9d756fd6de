// What the samples in test/fixtures/code must give. Ids leave out the folders. `?` marks an inferred edge.
// `area` is the documented function: its id, span and signature. `edges` are all that leave the listed sources.
export const EXPECTED = {
  c: {
    area: ['fn:shape.c:shape_area', 7, 11, 'double __init shape_area(const shape_t __user *shape)'],
    shape: 'cls:shape.h:shape_t',
    edges: {
      'mod:shape.c': 'IMPORTS mod:shape.h, IMPORTS sym:stdio.h',
      'fn:shape.c:shape_area': 'CALLS fn:shape.c:square, CALLS fn:shape.h:shape_sides',
      'fn:shape.h:TWICE': 'CALLS fn:shape.c:shape_area',
      // Neither another file's static function, nor a pointer that has a function's name.
      'fn:main.c:total':
        'CALLS fn:shape.c:shape_area, CALLS sym:container_of, CALLS sym:list_for_each_entry, CALLS sym:square',
      'fn:main.c:measure': 'CALLS fn:main.c:total',
      'fn:main.c:report': 'CALLS fn:shape.h:TWICE',
    },
  },
  cpp: {
    area: ['m:shape.cc:Shape.scaled', 5, 8, 'double Shape::scaled(double by) const'],
    shape: 'cls:shape.h:geo.Shape',
    edges: {
      'mod:circle.cc': 'IMPORTS mod:shape.h, IMPORTS sym:vector',
      'cls:circle.cc:geo.Circle': 'INHERITS cls:shape.h:geo.Shape',
      'm:circle.cc:geo.Circle.twice': 'CALLS m:shape.cc:Shape.scaled',
      'm:shape.cc:Shape.scaled': 'CALLS m:shape.h:geo.Shape.area',
      'fn:circle.cc:Shapes.Scale': 'CALLS? m:shape.h:geo.Shape.scaled',
    },
  },
  objc: {
    area: ['m:Shape.m:Shape.scaledBy:and:', 4, 7, '- (double)scaledBy:(double)x and:(double)y'],
    shape: 'cls:Shape.h:Shape',
    edges: {
      'mod:Circle.m': 'IMPORTS mod:Shape.h',
      'cls:Circle.m:Circle': 'INHERITS cls:Shape.h:Shape',
      'cls:Shape.h:Shape': 'INHERITS cls:Shape.h:Drawable, INHERITS sym:NSObject',
      'm:Circle.m:Circle.twice': 'CALLS m:Shape.m:Shape.scaledBy:and:',
      'm:Circle.m:Circle.unit': 'CALLS m:Shape.m:Shape.scaledBy:and:',
    },
  },
  go: {
    area: ['m:shape.go:Shape.Area', 7, 10, 'func (s *Shape) Area(by int) int'],
    edges: {
      'mod:main.go': 'IMPORTS mod:math.go, IMPORTS mod:shape.go, IMPORTS sym:fmt',
      'cls:main.go:Circle': 'INHERITS cls:shape.go:Shape',
      'm:main.go:Circle.Twice': 'CALLS m:shape.go:Shape.Area',
      'm:shape.go:Shape.Area': 'CALLS fn:math.go:square',
      'fn:main.go:main': 'CALLS fn:math.go:New, CALLS sym:fmt.Println',
    },
  },
  rust: {
    area: ['m:shape.rs:Shape.area', 5, 8, 'fn area(&self, by: u32) -> u32'],
    shape: 'cls:shape.rs:Shape',
    edges: {
      'mod:circle.rs': 'IMPORTS mod:shape.rs, IMPORTS sym:crate.shape.Shape, IMPORTS sym:std.fmt.Debug',
      'sym:crate.shape.Shape': 'RESOLVES_TO cls:shape.rs:Shape',
      'cls:circle.rs:Circle': 'INHERITS cls:shape.rs:Shape',
      'm:circle.rs:Circle.len': 'CALLS fn:shape.rs:square, CALLS m:shape.rs:Shape.area',
      'm:circle.rs:Circle.count': 'CALLS sym:make',
      'fn:circle.rs:tests.counts': 'CALLS m:circle.rs:Circle.count, CALLS sym:assert_eq',
      'fn:api.rs:squares': 'CALLS fn:shape.rs:square',
    },
  },
  java: {
    area: ['m:Shape.java:Shape.area', 6, 10, 'public int area(int by)'],
    shape: 'cls:Shape.java:Shape',
    edges: {
      'mod:Circle.java':
        'IMPORTS mod:Shape.java, IMPORTS sym:geo.Shape, IMPORTS sym:geo.Shape.square, IMPORTS sym:java.util.List',
      'cls:Circle.java:Circle': 'INHERITS cls:Shape.java:Shape, INHERITS sym:Runnable',
      'm:Circle.java:Circle.twice': 'CALLS m:Shape.java:Shape.area, CALLS sym:make',
      'm:Circle.java:Circle.nested': 'CALLS? m:Shape.java:Shape.area#2',
      'm:Circle.java:Circle.Maker.make':
        'CALLS cls:Circle.java:Circle, CALLS m:Circle.java:Circle.Circle, CALLS m:Shape.java:Shape.square',
    },
  },
  kotlin: {
    area: ['m:Shape.kt:Shape.area', 6, 9, 'fun area(by: Int): Int'],
    shape: 'cls:Shape.kt:Shape',
    edges: {
      'mod:Circle.kt': 'IMPORTS mod:Shape.kt, IMPORTS sym:kgeo.Shape',
      'cls:Circle.kt:Circle': 'INHERITS cls:Shape.kt:Shape',
      'm:Circle.kt:Circle.twice': 'CALLS m:Shape.java:Shape.square, CALLS m:Shape.kt:Shape.area',
      'm:Circle.kt:Circle.edge': 'CALLS? fn:Shape.kt:outline',
    },
  },
  scala: {
    area: ['m:Shape.scala:Shape.area', 6, 9, 'def area(by: Int): Int'],
    shape: 'cls:Shape.scala:Shape',
    edges: {
      'mod:Circle.scala': 'IMPORTS mod:Shape.scala, IMPORTS sym:sgeo.Maths, IMPORTS sym:sgeo.Shape',
      'cls:Circle.scala:Circle': 'INHERITS cls:Shape.scala:Shape, INHERITS sym:AnyRef',
      'm:Circle.scala:Circle.twice': 'CALLS m:Shape.scala:Maths.square, CALLS m:Shape.scala:Shape.area',
    },
  },
  csharp: {
    area: ['m:Shape.cs:Shape.Area', 10, 15, 'public int Area(int by)'],
    shape: 'cls:Shape.cs:Shape',
    edges: {
      'mod:Circle.cs': 'IMPORTS mod:Shape.cs, IMPORTS sym:System',
      'cls:Circle.cs:Circle': 'INHERITS cls:Shape.cs:Shape',
      'cls:Square.cs:Box': 'INHERITS cls:Shape.cs:Shape',
      'm:Circle.cs:Circle.Twice': 'CALLS m:Shape.cs:Shape.Area',
      'm:Shape.cs:Shape.Area': 'CALLS m:Shape.Maths.cs:Shape.Square',
    },
  },
  swift: {
    area: ['m:Shape.swift:Shape.area', 4, 7, 'public func area(by: Int) -> Int'],
    shape: 'cls:Shape.swift:Shape',
    edges: {
      'mod:Circle.swift': 'IMPORTS mod:Shape.swift, IMPORTS sym:Foundation',
      'cls:Circle.swift:Circle': 'INHERITS cls:Shape.swift:Shape',
      'm:Circle.swift:Circle.twice': 'CALLS m:Shape.swift:Shape.area',
      'm:Shape.swift:Shape.area': 'CALLS m:Maths.swift:Shape.square',
    },
  },
  php: {
    area: ['m:Shape.php:Shape.area', 8, 12, 'public function area(int $by): int'],
    shape: 'cls:Shape.php:Shape',
    edges: {
      'mod:Circle.php': 'IMPORTS mod:Shape.php, IMPORTS mod:broken.php, IMPORTS sym:Geo.Drawn, IMPORTS sym:Geo.Shape',
      'cls:Circle.php:Circle': 'INHERITS cls:Shape.php:Drawn, INHERITS cls:Shape.php:Shape',
      'm:Circle.php:Circle.twice':
        'CALLS fn:broken.php:whole, CALLS m:Shape.php:Drawn.draw, CALLS m:Shape.php:Shape.area',
    },
  },
  ruby: {
    area: ['m:shape.rb:Geo.Shape.area', 5, 8, 'def area(by)'],
    shape: 'cls:shape.rb:Geo.Shape',
    edges: {
      'mod:circle.rb': 'IMPORTS mod:shape.rb, IMPORTS sym:json',
      'cls:circle.rb:Geo.Circle': 'INHERITS cls:shape.rb:Geo.Drawn, INHERITS cls:shape.rb:Geo.Shape',
      'm:circle.rb:Geo.Circle.twice': 'CALLS m:circle.rb:Geo.Circle.area, CALLS m:shape.rb:Geo.Shape.flat?',
      'm:circle.rb:Geo.Circle.edges': 'CALLS m:shape.rb:Geo.Shape.sides',
      'm:circle.rb:Geo.Circle.area': 'CALLS m:shape.rb:Geo.Shape.area',
      'm:circle.rb:Geo.Circle.unit': 'CALLS cls:shape.rb:Geo.Shape',
    },
  },
  lua: {
    area: ['fn:shape.lua:M.area', 6, 9, 'function M.area(by)'],
    edges: {
      'mod:circle.lua': 'IMPORTS mod:shape.lua',
      'm:circle.lua:Circle.twice': 'CALLS fn:shape.lua:M.area',
      'm:circle.lua:Circle.half': 'CALLS fn:shape.lua:M.area, CALLS m:circle.lua:Circle.twice',
    },
  },
  zig: {
    area: ['m:shape.zig:Shape.area', 4, 7, 'pub fn area(self: *Shape, by: u32) u32'],
    shape: 'cls:shape.zig:Shape',
    edges: {
      'mod:circle.zig': 'IMPORTS mod:shape.zig, IMPORTS sym:std',
      'fn:circle.zig:twice': 'CALLS fn:shape.zig:square, CALLS? m:shape.zig:Shape.area',
      'm:shape.zig:Shape.area': 'CALLS fn:shape.zig:square, CALLS m:shape.zig:Shape.sides',
    },
  },
  powershell: {
    area: ['fn:Shape.ps1:Get-Area', 7, 10, 'function Get-Area([int] $By)'],
    shape: 'cls:Shape.ps1:Shape',
    edges: {
      'mod:Circle.ps1': 'IMPORTS mod:Shape.ps1',
      'cls:Circle.ps1:Circle': 'INHERITS cls:Shape.ps1:Shape',
      'fn:Circle.ps1:Get-Twice': 'CALLS fn:Shape.ps1:Get-Area',
      'm:Circle.ps1:Circle.Edges': 'CALLS m:Shape.ps1:Shape.Sides',
    },
  },
  elixir: {
    area: ['fn:shape.ex:Geo.Shape.area', 8, 12, 'def area(0)'],
    shape: 'cls:shape.ex:Geo.Shape',
    edges: {
      'mod:circle.ex': 'IMPORTS mod:shape.ex, IMPORTS sym:Geo.Shape',
      'cls:circle.ex:App.Circle': 'INHERITS cls:shape.ex:Geo.Shape',
      'fn:circle.ex:App.Circle.twice': 'CALLS fn:shape.ex:Geo.Shape.area',
      'fn:circle.ex:App.Circle.wide': 'CALLS fn:circle.ex:App.Circle.twice, CALLS fn:shape.ex:Geo.Shape.area#2',
    },
  },
  julia: {
    area: ['fn:shape.jl:area!', 7, 10, 'function area!(shape::Shape, by)'],
    shape: 'cls:shape.jl:Shape',
    edges: {
      'mod:Geo.jl': 'IMPORTS mod:circle.jl, IMPORTS mod:shape.jl',
      'cls:circle.jl:Circle': 'INHERITS cls:shape.jl:Shape',
      'fn:circle.jl:twice': 'CALLS fn:shape.jl:area!',
      'fn:runtests.jl:check': 'CALLS cls:circle.jl:Circle, CALLS fn:circle.jl:twice',
    },
  },
};
