"""Rows of a table whose last columns may be left out."""

from typing import Any

from pydantic import GetPydanticSchema
from pydantic_core import core_schema

Table = tuple[tuple[float, ...], ...]


def cells(*required: Any, then: Any, most: int) -> GetPydanticSchema:
    """Annotates a `tuple[float, ...]`: one cell of each `required` type, and more of type `then`, up to `most`.

    The field's `About` names all `most` columns, and says how many are `optional_columns`.
    """
    return GetPydanticSchema(
        lambda _, handler: core_schema.tuple_schema(
            [handler.generate_schema(cell) for cell in (*required, then)],
            variadic_item_index=len(required),
            max_length=most,
        )
    )
