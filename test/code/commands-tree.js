// A small shop in Python, with a little TypeScript and C.
export const SHOP = {
  'shop/__init__.py': '',
  'shop/money.py': `"""Money."""
RATE = 0.2


def rounded(amount):
    """To the cent."""
    # WHY: the bank rejects fractions of a cent
    return round(amount, 2)


def taxed(amount):
    return rounded(amount * (1 + RATE))


def by_price(item):
    return item.price


def _forgotten():
    """_forgotten is never called."""
    return _forgotten()
`,
  'shop/pay.py': `from shop.money import rounded


class Method:
    def charge(self, amount):
        return rounded(amount)

    def pay(self, amount):
        return self.charge(amount)


class Card(Method):
    def __init__(self, number):
        self.number = number

    def charge(self, amount):
        return amount


class Voucher(Method):
    def charge(self, amount):
        return super().charge(amount)
`,
  'shop/cart.py': `import functools
from shop import money
from shop.pay import Card


def total(items):
    return money.taxed(sum(sorted(items, key=money.by_price)))


def checkout(items):
    card = Card(1)
    return card.pay(total(items))


@functools.cache
def registered():
    pass
`,
  'cli.py': 'from shop.cart import checkout\n\n\ndef main():\n    checkout([])\n',
  'tests/test_cart.py': 'from shop.cart import total\n\n\ndef test_total():\n    assert total([]) == 0\n',
  'tests/test_card.py': 'from shop.pay import Card\n\n\ndef test_card():\n    assert Card(1)\n',
  'loop/a.py': 'import loop.b\n',
  'loop/b.py': 'import loop.a\n',
  'loop/c.py':
    'from typing import TYPE_CHECKING\n\nif TYPE_CHECKING:\n    import loop.d\n\n\ndef main():\n    import loop.d\n',
  'loop/d.py': 'import loop.c\n',
  'web/view.ts': "import type { Page } from './page.js';\nexport function render(page: Page) {}\n",
  'web/page.ts':
    "import { render } from './view.js';\nexport class Page {}\nexport function show() {\n  render(new Page());\n}\n",
  'native/buffer.c': '#include <stdlib.h>\nint main(void)\n{\n\treturn !malloc(1);\n}\n',
};

export const namesOf = (nodes) => nodes.map(({ qualname }) => qualname);
