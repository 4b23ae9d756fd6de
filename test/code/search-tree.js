// A small shop, with the same things defined, mentioned, tested and vendored.
const steps = (count) => Array.from({ length: count }, (_, at) => `    total = step(total, ${at})\n`).join('');

export const BILLING = `"""Invoices and what they cost."""
from shop.money import round_cents


class Ledger:
    """Keeps every booking of a year."""

    def post(self, amount):
        self.rows.append(amount)
        return len(self.rows)


class TaxLedger(Ledger):
    def post_refund(self, amount):
        # NOTE: refunds are booked twice because the auditors compare both columns
        self.post(-amount)
        return self.post(-amount)


def compute_total(lines):
    """Adds up the price of everything in a basket."""
    total = sum(line.price for line in lines)
    if total < 0:
        raise ValueError("negative basket weight")
    return round_cents(total)


def settle(total):
${steps(150)}    notify("quarterly walrus report")
${steps(50)}    return total
`;

export const SHOP = {
  'shop/__init__.py': '',
  'shop/billing.py': BILLING,
  'shop/money.py': 'def round_cents(amount):\n    cents = int(amount * 100)\n    return cents / 100\n',
  'shop/checkout.py':
    'from shop.billing import compute_total\n\n\ndef check_out(cart):\n    # compute_total, as compute_total is exact\n' +
    '    return compute_total(cart.lines)\n',
  'shop/models.py': 'def load_cart(key):\n    cart = fetch(key)\n    return cart\n',
  'tests/test_billing.py': 'def round_cents(amount):\n    cents = amount\n    return cents\n',
  'a_vendor/money.py': 'def round_cents(amount):\n    cents = round(amount)\n    return cents\n',
  'web/cart.js':
    'export class CartView {\n  renderRows(rows) {\n    return rows.map(String);\n  }\n}\n\n' +
    '/** Reads the configuration of the page. */\nexport function loadConfiguration() {\n  return window.settings;\n}\n',
  'native/ring.c': 'static int ring_push(int *ring, int value)\n{\n\tring[0] = value;\n\treturn 0;\n}\n',
  'jvm/src/com/acme/pay/Card.java': 'package com.acme.pay;\nclass Card {\n  void charge() {\n    go();\n  }\n}\n',
  'jvm/src/com/acme/gift/Card.java': 'package com.acme.gift;\nclass Card {\n  void charge() {\n    go();\n  }\n}\n',
  'queue/worker.go': 'package queue\n\nfunc (w *Worker) Drain() {\n\tw.next()\n}\n\nfunc idle() {\n\trest()\n}\n',
  'crate/src/lexer.rs': 'fn peek() {\n    skip();\n}\n\nfn advance() {\n    skip();\n}\n',
  'config/app.toml': 'port = 8080\n',
  'docs/returns.md':
    '# Returns\n\nCustomers may send goods back within thirty days. Prices come from `compute_total`.\n',
};

export const lineOf = (text, words) => text.split('\n').findIndex((line) => line.includes(words)) + 1;
