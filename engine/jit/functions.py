"""Compiles kernels for the types in their annotations.

Left to itself, numba optimises and assembles every function together with all that it calls, so deep code is
compiled many times over. Here a kernel is only translated, and each entry is optimised once, as a whole.
That rests on numba's compiler classes, which is why its minor version is pinned.
"""

import contextlib
import typing
from collections.abc import Callable
from functools import cache, cached_property, wraps
from pathlib import Path
from types import SimpleNamespace
from typing import Any, TypeVar, cast

import numba
from llvmlite.binding import Linkage
from numba import types
from numba.core import caching, codegen, compiler
from numba.extending import lower_builtin, type_callable

from engine.jit.cache import folder, is_complete, mark_complete
from engine.jit.pointers import value_type
from engine.jit.records import Record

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


def load(listing: Path, *entries: Callable[..., Any]) -> None:
    """Compiles the entries that a file lists, or reads them from the cache."""
    if all(isinstance(each, _Entry) and each.machine_code for each in entries) and not is_complete(listing):
        mark_complete(listing)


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


class _Locator(caching._CacheLocator):  # type: ignore[misc]
    """The folder's name stands for the sources, so the files need no stamp of their own."""

    def __init__(self, function: Callable[..., Any], file: str) -> None:
        self._folder = str(folder(Path(file)))

    def get_cache_path(self) -> str:
        return self._folder

    def get_source_stamp(self) -> str:
        return ""

    get_disambiguator = get_source_stamp


class _Cache(caching.FunctionCache):  # type: ignore[misc]
    class _impl_class(caching.CompileResultCacheImpl):  # type: ignore[misc]
        _locator_classes = (SimpleNamespace(from_function=_Locator),)

    def _guard_against_spurious_io_errors(self) -> contextlib.suppress:
        return contextlib.suppress(OSError)  # a cache that cannot be read or written only costs time


class _Entry:
    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function

    @cached_property
    def machine_code(self) -> Callable[..., Any]:
        options = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}
        self._dispatcher = numba.njit(pipeline_class=_EntryCompiler, **options)(self.function)
        self._dispatcher._cache = _Cache(self.function)
        self._dispatcher.compile(_signature(self.function))
        return cast(Callable[..., Any], self._dispatcher.get_overload(_signature(self.function)))

    def __call__(self, *arguments: Any) -> Any:
        return self.machine_code(*(each.memory if isinstance(each, Record) else each for each in arguments))
