"""The benchmark's queries in pandas and in DuckDB. It reads a request a line, and answers each with a line of JSON."""

import json
import os
import sys
import time

import duckdb
import numpy
import pandas

SHOWN = 100
COLUMNS = {"id": "BIGINT", "region": "VARCHAR", "customer": "BIGINT", "name": "VARCHAR", "amount": "DOUBLE", "quantity": "BIGINT"}
TOTALS = "sum(id), max(region), sum(customer), max(name), max(amount), sum(quantity)"


def generate(file, rows):
    """Hashes make the same rows on every machine."""
    extension = file.split(".")[-1]
    options = {"jsonl": "json", "json": "json, ARRAY true"}.get(extension, extension)
    duckdb.execute(f"""COPY (SELECT i AS id, 'region' || hash(i) % 100 AS region, hash(i + 1) % 100000 AS customer,
        'name' || hash(i + 2) % 1000000 AS name, hash(i + 3) % 1000000 / 100 AS amount, hash(i + 4) % 100 AS quantity
        FROM range({rows}) t(i)) TO '{file}.part' (FORMAT {options})""")
    os.replace(f"{file}.part", file)
    duckdb.execute("COPY (SELECT i AS customer, 'segment' || i % 7 AS segment FROM range(100000) t(i)) TO 'customers.csv'")


class DuckDB:
    def __init__(self):
        # A checkpoint would add seconds to whichever query happened to cause it.
        self.database = duckdb.connect(config={"checkpoint_threshold": "1000TB"})

    def rows(self, sql):
        return self.database.execute(sql).fetchall()

    def show(self, sql, order=""):
        return {"count": self.rows(f"SELECT count(*) FROM ({sql})")[0][0], "rows": self.rows(f"{sql} {order} LIMIT {SHOWN}")}

    def show_stored(self, sql, order):
        """The quicker way for a small result, since the query then runs once."""
        self.rows(f"CREATE OR REPLACE TABLE result AS {sql}")
        return self.show("FROM result", order)

    def load(self):
        self.rows(f"CREATE OR REPLACE TABLE events AS FROM read_csv('events.csv', header = true, auto_detect = false, columns = {COLUMNS})")
        self.rows("CREATE OR REPLACE TABLE customers AS FROM 'customers.csv'")
        return one(self.rows("SELECT (SELECT count(*) FROM events) + (SELECT count(*) FROM customers)")[0])

    def filter(self):
        return self.show("FROM events WHERE amount > 5000 AND quantity < 10 AND region <> 'region7'")

    def group(self, key):
        return self.show_stored(f"SELECT {key}, count(*), sum(amount), max(quantity) FROM events GROUP BY 1", "ORDER BY 1")

    def group_few(self):
        return self.group("region")

    def group_many(self):
        return self.group("customer")

    def join(self):
        sql = "SELECT id, e.customer, amount, segment FROM events e JOIN customers c ON e.customer = c.customer"
        return self.show(sql, "ORDER BY e.customer, e.rowid, c.rowid")

    def sort(self):
        return one(self.rows("SELECT sum(place * quantity) FROM (SELECT quantity, row_number() OVER (ORDER BY name, rowid) AS place FROM events)")[0])

    def dedup(self):
        return self.show_stored("FROM events WHERE rowid IN (SELECT min(rowid) FROM events GROUP BY customer)", "ORDER BY customer")

    def top(self):
        return {"count": SHOWN, "rows": self.rows(f"FROM events ORDER BY amount DESC, rowid LIMIT {SHOWN}")}

    def write_read(self):
        self.rows("COPY events TO 'duckdb.parquet'")
        return one(self.rows(f"SELECT {TOTALS} FROM 'duckdb.parquet'")[0])

    def open(self, file):
        self.rows(f"CREATE TABLE result AS FROM '{file}'")
        return one(self.rows("SELECT sum(id) FROM result")[0])

    def tidy(self):
        self.rows("DROP TABLE IF EXISTS result")


class Pandas:
    def show(self, frame, count=None):
        return {"count": count or len(frame), "rows": list(frame.head(SHOWN).itertuples(index=False, name=None))}

    def load(self):
        self.events, self.customers = pandas.read_csv("events.csv"), pandas.read_csv("customers.csv")
        return one([len(self.events) + len(self.customers)])

    def filter(self):
        events = self.events
        return self.show(events[(events.amount > 5000) & (events.quantity < 10) & (events.region != "region7")])

    def group(self, key):
        totals = self.events.groupby(key).agg(count=("id", "size"), amount=("amount", "sum"), most=("quantity", "max"))
        return self.show(totals.reset_index())

    def group_few(self):
        return self.group("region")

    def group_many(self):
        return self.group("customer")

    def join(self):
        joined = self.events[["id", "customer", "amount"]].merge(self.customers, on="customer")
        return self.show(joined.nsmallest(SHOWN, "customer"), len(joined))

    def sort(self):
        quantities = self.events[["name", "quantity"]].sort_values("name", kind="stable").quantity.to_numpy()
        return one([(quantities * numpy.arange(1, len(quantities) + 1)).sum()])

    def dedup(self):
        return self.show(self.events.drop_duplicates("customer").sort_values("customer"))

    def top(self):
        return self.show(self.events.nlargest(SHOWN, "amount"))

    def write_read(self):
        self.events.to_parquet("pandas.parquet")
        read = pandas.read_parquet("pandas.parquet")
        return one([read.id.sum(), read.region.max(), read.customer.sum(), read.name.max(), read.amount.max(), read.quantity.sum()])

    def open(self, file):
        readers = {"csv": pandas.read_csv, "parquet": pandas.read_parquet, "json": pandas.read_json}
        frame = pandas.read_json(file, lines=True) if file.endswith(".jsonl") else readers[file.split(".")[-1]](file)
        return one([frame.id.sum()])

    def tidy(self):
        pass


def one(row):
    return {"count": 1, "rows": [list(row)]}


def main():
    rivals = {"duckdb": DuckDB(), "pandas": Pandas()}
    for line in sys.stdin:
        request = json.loads(line)
        if "generate" in request:
            generate(request["generate"], request["rows"])
            reply = {}
        elif "versions" in request:
            reply = {"pandas": pandas.__version__, "duckdb": duckdb.__version__}
        else:
            rival = rivals[request["rival"]]
            start = time.perf_counter()
            answer = getattr(rival, request["query"])(*request.get("operands", []))
            reply = {"seconds": time.perf_counter() - start, "answer": answer}
            rival.tidy()
        print(json.dumps(reply, default=lambda value: value.item()), flush=True)


main()
