from concurrent.futures import ThreadPoolExecutor

from agent import buy


def test_the_agent_buys_only_after_the_user_approves_exactly_this_amount(assent):
    buying = ThreadPoolExecutor().submit(buy, "auth0|1", "120.00", orders := [])
    request = assent.next_request("auth0|1")
    assert "Payment of 120.00 EUR" in request["text"]
    assert orders == []
    assent.approve(request)
    buying.result()
    assert orders == ["120.00"]
