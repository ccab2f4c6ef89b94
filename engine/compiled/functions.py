"""Compiles kernels for the types in their annotations.

Left to itself, numba optimises and assembles every function together with all that it calls, so deep code is
compiled many times over. Here a kernel is only translated, and each entry is optimised once, as a whole.
That rests on numba's compiler classes, which is why its minor version is pinned.
"""

import typing
from collections.abc import Callable
from functools import cache, cached_property, wraps
from typing import Any, TypeVar, cast

import numba
from llvmlite.binding import Linkage
from numba import types
from numba.core import codegen, compiler
from numba.extending import lower_builtin, type_callable

from engine.compiled.pointers import value_type
from engine.compiled.records import Record
from engine.warmup import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """A function that other kernels call."""
    return _declare(function, inline=False)


def leaf(function: Function) -> Function:
    """A small kernel on a hot path, which is inlined into its callers."""
    return _declare(function, inline=True)


def entry(function: Function) -> Function:
    """A kernel that Python calls. It is cached on disk, and runs without the GIL."""
    return function if numba.config.DISABLE_JIT else cast(Function, _Entry(function))


def load(function: Callable[..., Any]) -> None:
    """Compiles an entry now, or reads it from the cache."""
    if isinstance(function, _Entry):
        function.machine_code  # noqa: B018


@cache
def _signature(function: Callable[..., Any]) -> Any:
    *arguments, result = map(value_type, typing.get_type_hints(function).values())
    return result(*arguments)


def _declare(function: Function, *, inline: bool) -> Function:
    translated: list[Any] = []

    @type_callable(function)
    def type_of_call(context: Any) -> Any:
        return wraps(function)(lambda *arguments: _signature(function))

    @lower_builtin(function, types.VarArg(types.Any))
    def call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        if not translated:
            translated.append(_translate(context, function, inline))
        context.add_linking_libs([translated[0].library])
        return context.call_internal(builder, translated[0].fndesc, signature, arguments)

    return function


def _translate(context: Any, function: Callable[..., Any], inline: bool) -> Any:
    flags, signature = compiler.Flags(), _signature(function)
    flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
    flags.error_model, flags.forceinline = "numpy", inline
    library = _Fragment(context.codegen(), function.__name__)
    return compiler.compile_internal(
        context.typing_context, context, library, function, signature.args, signature.return_type, flags, {}
    )


class _Fragment(codegen.JITCodeLibrary):  # type: ignore[misc]
    """Code that is only ever linked into an entry."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _Whole(codegen.JITCodeLibrary):  # type: ignore[misc]
    """An entry with all that it calls. Nothing else calls those copies, which LLVM can make use of."""

    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:
            if function.linkage == Linkage.linkonce_odr:
                function.linkage = Linkage.internal
        super()._optimize_final_module()


class _EntryCompiler(compiler.Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Callable[..., Any]) -> Any:
        self.state.library = _Whole(self.state.targetctx.codegen(), function.__name__)
        self.state.library.enable_object_caching()
        return super().compile_extra(function)


class _Entry:
    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function

    @cached_property
    def machine_code(self) -> Callable[..., Any]:
        # numba's own cache misses an edit to a callee in another file; the folder's name does not.
        numba.config.CACHE_DIR = str(cache_folder(planner=self.function.__module__.split(".")[1]))
        options = {
            "cache": True,
            "nogil": True,
            "error_model": "numpy",
            "no_cfunc_wrapper": True,
            "_nrt": False,
        }
        self._dispatcher = numba.njit(_signature(self.function), pipeline_class=_EntryCompiler, **options)(
            self.function
        )
        return cast(Callable[..., Any], self._dispatcher.get_overload(_signature(self.function)))

    def __call__(self, *arguments: Any) -> Any:
        return self.machine_code(*(each.memory if isinstance(each, Record) else each for each in arguments))
