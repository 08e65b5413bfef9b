import pytest
from agent import buy
from auth0.authentication.exceptions import Auth0Error


def test_the_agent_buys_nothing_that_the_user_rejects(assent):
    assent.set_rules('[[rule]]\nanswer = "reject"')
    with pytest.raises(Auth0Error, match="denied"):
        buy("auth0|1", "120.00", orders := [])
    assert orders == []


def test_the_agent_buys_nothing_while_the_tenant_is_down(assent):
    assent.add_fault({"fault": "status", "route": "/bc-authorize", "status": 503})
    with pytest.raises(Auth0Error, match="503"):
        buy("auth0|1", "120.00", orders := [])
    assert orders == []
