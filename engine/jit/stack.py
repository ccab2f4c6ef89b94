"""A list of numbers for kernels, which allocate nothing: its owner gives it room enough."""

from engine.jit.functions import leaf
from engine.jit.records import Record, Table


class Stack(Record):
    items: Table[int]
    size: int


@leaf
def push(stack: Stack, item: int) -> None:
    stack.items[stack.size] = item
    stack.size += 1


@leaf
def pop(stack: Stack) -> int:
    stack.size -= 1
    return stack.items[stack.size]
