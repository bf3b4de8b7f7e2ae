"""A balanced economy, printed in a random layout."""

import numpy as np

WORDS = {
    "en": "Households|Government|Gross fixed capital formation|Changes in inventories|"
    "Exports|Imports|Taxes on products|Wages|Operating surplus|"
    "Value added|Output|Total supply|Total",
    "es": "Consumo de hogares|Gobierno|Formación bruta de capital fijo|Variación de existencias|"
    "Exportaciones|Importaciones|Impuestos sobre productos|Remuneraciones|Excedente|"
    "Valor agregado|Producción|Oferta total|Total",
    "fr": "Consommation des ménages|Administrations publiques|FBCF|Variation des stocks|"
    "Exportations|Importations|Impôts sur les produits|Rémunérations|Excédent brut|"
    "Valeur ajoutée|Production|Total des ressources|Total",
    "de": "Konsum privater Haushalte|Konsum des Staates|Anlageinvestitionen|Vorratsveränderungen|"
    "Exporte|Importe|Gütersteuern|Arbeitnehmerentgelt|Betriebsüberschuss|"
    "Bruttowertschöpfung|Produktionswert|Aufkommen|Zusammen",
    "zh": "居民消费|政府消费|固定资本形成总额|存货增加|出口|进口|产品税|劳动者报酬|营业盈余|增加值|总产出|总供给|合计",
}
KEYS = [
    "home",
    "state",
    "invest",
    "stocks",
    "exports",
    "imports",
    "taxes",
    "wages",
    "surplus",
    "added",
    "output",
    "supply",
    "total",
]
FINALS = KEYS[:5]
FORMS = ("negative column", "positive column", "row of supply", "import matrix", "row of use")


class RandomTable:
    def __init__(self, seed):
        random = self.random = np.random.default_rng(seed)
        n = self.n = int(random.integers(3, 14))
        self.form = FORMS[seed % len(FORMS)]
        self.words = dict(zip(KEYS, WORDS[random.choice(list(WORDS))].split("|"), strict=True))
        self.domestic = random.integers(1, 60, (n, n + 5)).astype(float)
        self.domestic[:, :n] *= random.random((n, n)) > 0.15
        self.domestic[:, n:] *= n
        self.domestic[:, n + 3] = random.integers(-9, 9, n) + 0.5
        self.imported = random.integers(1, 12, (n, n + 5)).astype(float)
        self.taxes = random.integers(1, 9, n + 5).astype(float)
        if n > 4 and self.chance(0.3):
            idle = random.integers(n)
            self.domestic[idle] = self.domestic[:, idle] = self.imported[:, idle] = self.taxes[idle] = 0
        self.output = self.domestic.sum(axis=1)
        self.total = self.domestic + self.imported
        self.codes = [[f"S{at:02}" for at in range(n)], list(range(1, n + 1)), [10 * at + 11 for at in range(n)]][
            random.integers(3)
        ]
        self.names = [f"Branch {chr(97 + at)}{chr(122 - at)}" for at in range(n)]

    def chance(self, share=0.5):
        return self.random.random() < share

    def rows(self):
        """Lines are (code, name, weights): a column weighs the users, and a row holds an amount for each of them."""
        n, words = self.n, self.words
        has_total_flows = self.form in FORMS[:3]
        flows = self.total if has_total_flows else self.domestic
        imports = self.imported.sum(axis=1)
        columns = self._with_subtotals(
            [(*label, np.eye(n + 5)[at]) for at, label in enumerate(zip(self.codes, self.names, strict=True))]
        )
        finals = [("", words[key], np.eye(n + 5)[n + at]) for at, key in enumerate(FINALS)]
        finals = [finals[at] for at in self.random.permutation(5)]
        columns += finals + [("", f"{words['total']} 2", sum(line[2] for line in finals))] * self.chance()
        rows = self._with_subtotals(list(zip(self.codes, self.names, flows, strict=True)))
        if self.form == "import matrix":
            rows += list(zip(self.codes, self.names, self.imported, strict=True))
        elif self.form == "row of use":
            rows.append(("", words["imports"], self.imported.sum(axis=0)))
        added = np.r_[self.output - (self.total.sum(axis=0) + self.taxes)[:n], np.zeros(5)]
        wages = np.round(added * self.random.uniform(0.3, 0.7, n + 5))
        rows += [("", words["taxes"], self.taxes), ("", words["wages"], wages), ("", words["surplus"], added - wages)]
        rows += [("", words["added"], added)] * self.chance()
        if self.form == "row of supply" or self.chance(0.8):
            rows.append(("", words["output"], np.r_[self.output, np.zeros(5)]))
        if self.form == "row of supply":
            rows.append(("", words["imports"], np.r_[imports, np.zeros(5)]))
            rows += [("", words["supply"], np.r_[self.output + imports, np.zeros(5)])] * self.chance()
        extras = {
            "negative column": [(words["imports"], -imports)],
            "positive column": [(words["imports"], imports)],
        }.get(self.form, [])
        if self.chance(0.7):
            extras.append(
                (words["total"], flows.sum(axis=1)) if self.form == "row of supply" else (words["output"], self.output)
            )
        return self._printed(rows, columns, extras, flows)

    def _with_subtotals(self, lines):
        total = [("", self.words["total"], sum(line[2] for line in lines))] * self.chance(0.7)
        if self.n > 5 and self.chance(0.3):
            start = int(self.random.integers(0, 3))
            lines.insert(start + 3, ("", f"{self.words['total']} I", sum(line[2] for line in lines[start : start + 3])))
        return lines + total

    def _printed(self, rows, columns, extras, flows):
        down, across = ([(0, 1), (1, 0), (0,), (1,)][self.random.integers(4)] for _ in range(2))
        across = across if set(down) & set(across) else (0, 1)
        blank_zeros = self.chance()

        def labels(line, slots):
            return [line[slot] for slot in slots] if len(slots) > 1 else [line[slots[0]] or line[1]]

        heads = [labels(line, across) for line in [*columns, *(("", name) for name, _ in extras)]]
        table = [[*[""] * len(down), *line] for line in zip(*heads, strict=True)]
        for line in rows:
            products = [at for at in range(self.n) if np.shares_memory(line[2], flows[at])]
            numbers = [float(line[2] @ column[2]) for column in columns]
            numbers += [float(amounts[products[0]]) if products else "" for _, amounts in extras]
            table.append([*labels(line, down), *("" if blank_zeros and number == 0 else number for number in numbers)])
        for _ in range(self.random.integers(3)):
            at = self.random.integers(len(down), len(table[0]))
            table = [[*row[:at], "", *row[at:]] for row in table]
            table.insert(self.random.integers(len(across), len(table)), [""] * len(table[0]))
        table = (
            [["Input-output table, 2018"], ["million crowns"], []][: self.random.integers(4)]
            + table
            + [[], ["Source: invented"]]
        )
        margin = [None] * self.random.integers(3)
        return [[*margin, *(None if cell == "" else cell for cell in row)] for row in table]
