"""One job a region, on this machine's cores or on a Dask cluster."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

import joblib
from tqdm import tqdm

from epicore.errors import InputError

Result = TypeVar("Result")
_CONNECT_SECONDS = 10


@contextmanager
def _on_cluster(address: str) -> Iterator[None]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler needs Dask. Install the 'dask' extra, or leave the option out."
        ) from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise InputError(
            f"No Dask scheduler answered at {address!r} ({error}). "
            "Give the address that `dask scheduler` prints."
        ) from None
    with client:
        if not client.nthreads():
            raise InputError(
                f"The Dask scheduler at {address!r} has no workers. "
                f"Start one with `dask worker {address}`."
            )
        with joblib.parallel_config(backend="dask", n_jobs=-1):
            yield


def map_regions(
    job: Callable[[Any], Result],
    regions: Sequence[Any],
    *,
    jobs: int | None,
    scheduler: str | None,
    progress: bool,
) -> list[Result]:
    """`job(region)` for each region, in order."""
    cores = min(jobs or joblib.cpu_count(), len(regions))
    with _on_cluster(scheduler) if scheduler else joblib.parallel_config(n_jobs=cores):
        results = joblib.Parallel(return_as="generator")(map(joblib.delayed(job), regions))
        bar = tqdm(results, "Backtest", len(regions), unit="region", disable=not progress)
        return list(bar)
