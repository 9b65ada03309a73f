"""Works out what a member owes."""


def late_fee(loan, today):
    days = max(0, (today - loan.due).days)
    weeks, rest = divmod(days, 7)
    fee = weeks * loan.tool.weekly_rate + rest * loan.tool.daily_rate
    if loan.member.reduced:
        fee = round(fee / 2, 2)
    return min(fee, loan.tool.price)


def fee_for_reminder(loan, today):
    # Shown in the letter that goes out on Mondays.
    days = max(0, (today - loan.due).days)
    weeks, rest = divmod(days, 7)
    fee = weeks * loan.tool.weekly_rate + rest * loan.tool.daily_rate
    if loan.member.reduced:
        fee = round(fee / 2, 2)
    return min(fee, loan.tool.price)
