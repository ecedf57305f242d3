"""The design under test, as mod.rs describes it, and what it must give."""

import json
import random
from collections import Counter
from pathlib import Path

DESIGN = json.loads(Path("../design.json").read_text())
LANES = DESIGN["lanes"]
KEY_BYTES = DESIGN["key_bits"] // 8
PAYLOAD_BYTES = DESIGN["payload_bits"] // 8
IN_PAYLOAD_BYTES = 0 if DESIGN["argsort"] else PAYLOAD_BYTES
SIGNED = DESIGN["key_min"] < 0
KEYS = range(DESIGN["key_min"], DESIGN["key_min"] + DESIGN["universe"])


def random_keys(count, outside=0.0):
    """Keys, of which about the share `outside` are just out of range."""
    return [KEYS.stop if random.random() < outside else random.choice(KEYS) for _ in range(count)]


def encode(numbers, size=KEY_BYTES):
    return b"".join(number.to_bytes(size, "little", signed=SIGNED) for number in numbers)


def sort(keys):
    """The bytes of the result, and the number of keys left out."""
    kept = sorted(key for key in keys if key in KEYS)
    if DESIGN["output"] == "counts":
        result = encode((number for pair in Counter(kept).items() for number in pair), 4)
    else:
        result = encode(kept)
    return result, len(keys) - len(kept)


def with_payloads(keys):
    """A (key, payload) for each key. Without payloads in the design, they are empty."""
    return [(key, random.randbytes(IN_PAYLOAD_BYTES)) for key in keys]


def encode_records(records):
    return b"".join(encode([key]) + payload for key, payload in records)


def sort_records(slots):
    """As `sort`, for a (record, whether it is kept) in each slot.

    Python's sort is stable, in reverse too.
    """
    records = [
        (key, position.to_bytes(PAYLOAD_BYTES, "little") if DESIGN["argsort"] else payload)
        for position, ((key, payload), kept) in enumerate(slots)
        if kept
    ]
    if not PAYLOAD_BYTES:
        return sort([key for key, _ in records])
    kept = [record for record in records if record[0] in KEYS]
    kept.sort(key=lambda record: record[0], reverse=DESIGN["descending"] or bool(DESIGN["top"]))
    return encode_records(kept[: DESIGN["top"] or DESIGN["bottom"]]), len(records) - len(kept)


def stalls():
    """Pauses for one channel: mostly brief, and now and then long enough to fill a queue."""
    while True:
        yield from [True] * (random.randrange(90) if random.random() < 0.02 else 1)
        yield from [False] * random.randrange(1, 6)
