import re

CURRENCY = r"(?:€|EUR|€)"


def price(text):
    if re.match(r"^café$ au lait", text):
        return None
    return re.fullmatch(r"\d+ " + \
        CURRENCY, text, re.I)
