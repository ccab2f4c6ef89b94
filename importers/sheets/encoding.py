"""The text of a file that does not say how it is encoded."""

import codecs
import locale
import re

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WESTERN = {"cp1252": "Windows-1252", "cp850": "MS-DOS 850", "mac_roman": "Mac Roman"}  # Excel's three CSVs
_USUAL = frozenset("äöüßÄÖÜéèêëàâçîïôùûœÉÀÇáíóúñÑÁÍÓÚãõåøæÅØ°º€£¿¡–’\xa0")
_OTHERS = ["cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp932", "cp949", "cp936", "cp950"]
_SAMPLE = 200_000


def decode(data: bytes) -> tuple[str | None, str]:
    """The text, or None if it is not text; and the encoding's name, if that had to be guessed."""
    text, guessed = _decoded(data)
    controls = len(re.findall(r"[\x00-\x08\x0e-\x19\ufffd]", text[:_SAMPLE]))
    is_binary = controls > 2 + len(text[:_SAMPLE]) // 50 or text.startswith("%PDF")
    return None if is_binary else text.removeprefix("\ufeff"), guessed


def _decoded(data: bytes) -> tuple[str, str]:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return data.decode(encoding, "replace"), ""
    for zeros, encoding in (data[1:200:2], "utf-16-le"), (data[:200:2], "utf-16-be"):
        if zeros.count(0) > len(zeros) / 2:
            return data.decode(encoding, "replace"), ""
    text = data.decode("utf-8", "surrogateescape")
    strays = len(re.findall("[\udc80-\udcff]", text))
    if not strays:
        return text, ""
    if len(re.findall("[\xa0-\u024f]", text)) >= strays:
        mended = re.sub("[\udc80-\udcff]", _as_western, text)
        return mended, "UTF-8 with some letters in Windows-1252"
    encoding = _code_page(data[:_SAMPLE])
    return data.decode(encoding, "replace"), _WESTERN.get(encoding, encoding)


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def _code_page(data: bytes) -> str:
    """A few accents are too little for a statistical detector, so the western pages are tried first."""
    runs = re.findall(rb"[\x80-\xff]+", data)
    high = b"".join(runs)
    fit = {page: sum(letter in _USUAL for letter in high.decode(page, "replace")) for page in _WESTERN}
    western = max(fit, key=lambda page: fit[page])
    if len(high) < 2 * len(runs) and fit[western] >= (0.7 if western == "cp1252" else 0.95) * len(high):
        return western
    if (local := locale.getencoding()) in _OTHERS and "\ufffd" not in data.decode(local, "replace")[:-1]:
        return local  # what Excel writes on this PC
    from charset_normalizer import from_bytes

    best = from_bytes(data, cp_isolation=["cp1252", *_OTHERS]).best()
    return best.encoding if best else western
