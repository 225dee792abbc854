local board = require("spec.support.board")
local native = require("native")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")

describe("frontpanel key", function()
  it("types digits into an app's editor", function()
    local bench = board(panel.PINS)
    local function until_shown(pattern)
      shell.await(pattern, function()
        return panel.text(bench.look()):find(pattern)
      end)
    end
    native.setenv("FRONTPANEL", panel.PINS)
    local script = "return require('frontpanel.ui').menu({ { 'Fan', type = 'number', value = 1 } })"
    local service = shell.daemon(shell.command_line("serve", shell.file(script)))
    finally(service.stop)
    until_shown("^>Fan +1$")
    for key in ("ok 5 0 ok"):gmatch("%S+") do
      assert.same({ status = 0, out = "", err = "" }, shell.frontpanel("key", key))
    end
    until_shown("^>Fan +50$")
  end)
end)
