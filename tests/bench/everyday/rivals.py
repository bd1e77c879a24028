"""The everyday jobs in pandas, and a runner for their SQL. It reads a request a line, and answers each with a line of JSON."""

import json
import os
import sys
import time

import duckdb
import pandas
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cpdist

SHOWN = 100
COLUMNS = {"id": "INTEGER", "customer": "INTEGER", "name": "VARCHAR", "city": "VARCHAR", "placed": "INTEGER",
           "shipped": "VARCHAR", "quantity": "INTEGER", "price": "DECIMAL(9, 2)", "note": "VARCHAR"}
GIVEN = "Ada Alan Barbara Carl Dana Edith Frank Grace Hal Ida John Jon Karen Leslie Mary Niklaus Olga Peter Ruth Sara".split()
SYLLABLES = "an ber cor dal en fen gar hol in kin lam mor nor os per ros son ton ver wick".split()
WORDS = "parcel Late broken gift urgent left at door box Refund asked for the second time thanks blue large return paid".split()


def generate(rows):
    """A customer has about 20 orders, one name and one city. Hashes make the same rows on every machine."""

    def pick(items, key, salt):
        return f"{items}[1 + (hash({key} * 32 + {salt}) % {len(items)})::INTEGER]"

    surname = " || ".join(pick(SYLLABLES, "customer", salt) for salt in (1, 2, 3))
    note = " || ' ' || ".join(pick(WORDS, "i", salt) for salt in (4, 5, 6, 7))
    duckdb.execute(f"""COPY (SELECT i AS id, customer,
        {pick(GIVEN, "customer", 8)} || {pick([" ", " ", "  ", " J. "], "customer", 9)} || {surname} AS name,
        'City ' || hash(customer * 32 + 10) % 200 AS city, strftime(day, '%Y%m%d') AS placed,
        CASE WHEN hash(i * 32 + 11) % 20 > 0 THEN strftime(day + (hash(i * 32 + 12) % 30)::INTEGER, '%m/%d/%Y') END AS shipped,
        1 + hash(i * 32 + 13) % 10 AS quantity, (hash(i * 32 + 14) % 100000)::DECIMAL(9, 0) * 0.01 AS price,
        {note} || CASE WHEN hash(i * 32 + 15) % 3 = 0 THEN ' REF-' || hash(i * 32 + 16) % 10000 ELSE '' END AS note
        FROM (SELECT i, (hash(i * 32) % {max(rows // 20, 1)})::BIGINT AS customer,
            DATE '2020-01-01' + (hash(i * 32 + 17) % 1827)::INTEGER AS day FROM range({rows}) t(i)))
        TO 'orders.part' (FORMAT csv)""")
    os.replace("orders.part", "orders.csv")


class Pandas:
    """Each job gives a frame, or the values of one row."""

    def __init__(self):
        self.orders = pandas.read_csv("orders.csv")

    def answer(self, request):
        result = getattr(self, request["job"])(self.orders)
        if isinstance(result, list):
            return {"count": 1, "rows": [result]}
        return {"count": len(result), "rows": list(result.head(SHOWN).itertuples(index=False, name=None))}

    def totals(self, orders):
        return (orders.price * orders.quantity).groupby(orders.city).agg(["size", "sum"]).reset_index()

    def words(self, orders):
        return commonest(orders.note.str.lower().str.split().explode())

    def labels(self, orders):
        chosen = orders[orders.quantity > 8]
        links = pandas.DataFrame({"node": chosen.customer, "referrer": chosen.id // 20})
        known = pandas.DataFrame({"node": orders.customer.unique()}).assign(label=lambda frame: frame.node)
        for _ in range(8):
            offered = links.merge(known.rename(columns={"node": "referrer"}), on="referrer")[["node", "label"]]
            known = pandas.concat([offered, known]).groupby("node", as_index=False).label.min()
        return [len(known), known.label.sum()]

    def lookup(self, orders):
        prices = orders.price[orders.quantity * 12 > orders.groupby("customer").quantity.transform("sum")]
        return [len(prices), prices.sum()]

    def dearest(self, orders):
        ordered = orders[["customer", "price", "quantity"]].sort_values("price", ascending=False, kind="stable")
        top = ordered.groupby("customer").head(3)
        return [len(top), top.price.sum(), top.quantity.sum()]

    def calendar(self, orders):
        day = placed(orders).dt
        keys = [day.year.rename("year"), day.month.rename("month"), ((day.dayofweek + 1) % 7 + 1).rename("weekday")]
        return orders.price.groupby(keys).agg(["size", "sum"]).reset_index()

    def delays(self, orders):
        days = (pandas.to_datetime(orders.shipped, format="%m/%d/%Y") - placed(orders)).dt.days.dropna()
        return days.groupby(orders.city).agg(["mean", "max"]).reset_index()

    def namesakes(self, orders):
        people = orders[["customer", "name", "city"]].drop_duplicates().assign(initial=lambda frame: frame.name.str[0])
        pairs = people.merge(people, on=["city", "initial"])
        pairs = pairs[pairs.customer_x < pairs.customer_y]
        near = pairs[cpdist(pairs.name_x.tolist(), pairs.name_y.tolist(), scorer=Levenshtein.distance) <= 2]
        return [len(near), (near.customer_y - near.customer_x).sum()]

    def histories(self, orders):
        counts = pandas.DataFrame({"bulky": orders.quantity > 8, "dear": orders.price > 900}).groupby(orders.customer).sum()
        keen = counts.index[(counts.bulky >= 5) & (counts.dear > 0)]
        return [len(keen), keen.to_numpy().sum()]

    def matches(self, orders):
        return [orders.note.str.contains(r"(?:late|broken) .*ref-\d{2}7", case=False).sum()]

    def masks(self, orders):
        return commonest(orders.note.str.replace("[0-9]+", "#", regex=True))

    def accounts(self, orders):
        return orders.groupby("customer").agg(opened=("placed", "min"), latest=("placed", "max"), spent=("price", "sum")).reset_index()

    def balances(self, orders):
        ordered = orders[["customer", "placed", "quantity"]].sort_values("placed", kind="stable")
        running = ordered.groupby("customer").quantity.cumsum()
        return [(running > 50).sum(), running[running > 50].sum()]

    def members(self, orders):
        return [(orders.customer.isin(orders.customer[orders.price > 995]) & (orders.quantity > orders.quantity.mean())).sum()]

    def cleaning(self, orders):
        return commonest(orders.name.str.replace("[.,]", "", regex=True).str.replace(" +", " ", regex=True).str.strip().str.upper())

    def latest(self, orders):
        ordered = orders[["customer", "placed", "city", "price"]].sort_values("placed", kind="stable")
        return ordered.drop_duplicates("customer", keep="last").groupby("city").price.agg(["size", "sum"]).reset_index()

    def unit_prices(self, orders):
        cents = ((orders.price * 200).round().astype("int64") + orders.quantity) // (2 * orders.quantity)
        return (cents.groupby(orders.city).agg(["sum", "min"]) / 100).reset_index()

    def lapsed(self, orders):
        prices = orders.price[~orders.customer.isin(orders.customer[orders.placed >= 20241001])]
        return [len(prices), prices.sum()]


def placed(orders):
    return pandas.to_datetime(orders.placed, format="%Y%m%d")


def commonest(texts):
    counts = texts.rename("text").value_counts().reset_index()
    return counts.sort_values(["count", "text"], ascending=[False, True]).head(20)


class DuckDB:
    def __init__(self, kind="TABLE", **settings):
        self.database = duckdb.connect(config={"checkpoint_threshold": "1000TB", **settings})
        self.database.execute(f"CREATE {kind} orders AS FROM read_csv('orders.csv', header = true, auto_detect = false, columns = {COLUMNS})")

    def answer(self, request):
        # Only the rows that are shown become Python objects.
        table = self.database.execute(request["sql"]).to_arrow_table()
        return {"count": len(table), "rows": list(zip(*(column.to_pylist() for column in table.slice(0, SHOWN).columns)))}


def serve(rival):
    print("{}", flush=True)
    for line in sys.stdin:
        start = time.perf_counter()
        answer = rival.answer(json.loads(line))
        print(json.dumps({"seconds": time.perf_counter() - start, "answer": answer}, default=float), flush=True)


def once(megabytes, sql):
    """One query on the file where it lies, within a limit of memory."""
    start = time.perf_counter()
    answer = DuckDB("VIEW", memory_limit=f"{megabytes}MiB").answer({"sql": sql})
    print(json.dumps({"seconds": time.perf_counter() - start, "answer": answer}, default=float))


if sys.argv[1] == "generate":
    generate(int(sys.argv[2]))
elif sys.argv[1] == "once":
    once(*sys.argv[2:])
else:
    serve({"duckdb": DuckDB, "pandas": Pandas}[sys.argv[1]]())
