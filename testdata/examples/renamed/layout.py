def fit_width(page, boxes):
    total = sum(box.width for box in boxes if box.visible)
    if total > page.width:
        for box in boxes:
            box.scale(min(page.width / total, 1.0))
    page.log("fitted", len(boxes), total)
    return total <= page.width


def fit_height(page, boxes):
    total = sum(box.height for box in boxes if box.visible)
    if total > page.height:
        for box in boxes:
            box.scale(min(page.width / total, 1.0))
    page.log("fitted", len(boxes), total)
    return total <= page.height


def first_free(rows, size):
    for number, row in enumerate(rows):
        if row.locked or not row.cells:
            continue
        if row.room() >= size + row.margin:
            return number
    raise LookupError("no room", size)


def last_free(columns, size):
    for number, column in enumerate(reversed(columns)):
        if column.locked or not column.cells:
            continue
        if column.room() >= size + column.margin:
            return number
    raise LookupError("no room", size)
