"""Answers questions about Python's re, one a line. ../oracle.ts is its client, and describes them."""
import ctypes
import json
import re
import sys
import unicodedata
import warnings

warnings.simplefilter('ignore')
EVERYTHING = ''.join(map(chr, range(sys.maxunicode + 1)))


def run(pattern, text):
    try:
        found = [[at for span in match.regs for at in span] for match in pattern.finditer(text)]
        return [pattern.fullmatch(text) is not None, found]
    except SystemError:
        return None


def aliases():
    """unicodedata names them only in its C interface, as private characters from U+F0000 on."""
    get_pointer = ctypes.pythonapi.PyCapsule_GetPointer
    get_pointer.restype = ctypes.POINTER(ctypes.c_void_p)
    get_pointer.argtypes = [ctypes.py_object, ctypes.c_char_p]
    interface = get_pointer(unicodedata._ucnhash_CAPI, b'unicodedata._ucnhash_CAPI')
    get_name = ctypes.PYFUNCTYPE(ctypes.c_int, ctypes.c_uint32, ctypes.c_char_p, ctypes.c_int, ctypes.c_int)(interface[0])
    name = ctypes.create_string_buffer(256)
    return [name.value.decode() for c in range(0xF0000, 0xF0200) if get_name(c, name, 255, 1)]


def facts():
    names = [unicodedata.name(c, '') for c in EVERYTHING] + aliases()
    return {
        'names': {name: ord(unicodedata.lookup(name)) for name in names if name},
        'upper': [[ord(c), ord(c.upper()[0])] for c in EVERYTHING if c.upper()[0] != c],
    }


def answer(question, flags, *texts):
    if question == 'version':
        return '.'.join(map(str, sys.version_info[:3]))
    if question == 'facts':
        return facts()
    source, *inputs = (bytes.fromhex(text).decode('utf-16-be', 'surrogatepass') for text in texts)
    try:
        pattern = re.compile(source, sum(getattr(re, letter.upper()) for letter in flags))
    except (re.error, ValueError, OverflowError):
        return None
    if question == 'set':
        return [at for match in re.finditer(f'(?:{source})+', EVERYTHING, pattern.flags) for at in match.span()]
    return [run(pattern, text) for text in inputs]


for line in sys.stdin:
    print(json.dumps(answer(*line.rstrip('\n').split('\t'))), flush=True)
