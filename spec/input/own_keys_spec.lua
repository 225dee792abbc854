local app_options = require("frontpanel.options.app_options")
local fp = require("frontpanel")
local panel = require("spec.support.panel")
local parse = require("frontpanel.options.parse")
local shell = require("spec.support.shell")

describe("keys of one's own", function()
  local function warnings(options)
    local run = shell.lua(('require("frontpanel.ui").app(fp.open("sim=true %s"))'):format(options))
    assert.equal(0, run.status)
    return run.err
  end

  it("are the names that are not standard", function()
    local settings = parse.options(
      "button_ok=1 button_long_ok=2 button_mute=3 keymap=F1:help,F2:up,F3:none,REL_X:reverse"
    )
    assert.same({ mute = true, help = true }, app_options.key_names(settings))
  end)

  it("get a warning where they look like a slip", function()
    assert.matches("^frontpanel: 'dwon' [^\n]* did you mean 'down'%?\n$", warnings("button_dwon=1"))
    assert.matches("did you mean 'back'", warnings("keymap=BTN_1:bak"))
    assert.equal("", warnings("button_light=1 button_right=2 button_menu=3 button_k=4"))
  end)

  it("are refused where they are no name, or the knob's", function()
    for options, words in pairs({
      ["button_turn=1"] = "cannot be called turn",
      ["button_=1"] = "unknown option",
      ["button_a.b=1"] = "unknown option",
      ["keymap=BTN_1:a.b"] = "cannot be a key's name",
      ["keymap=BTN_1:turn"] = "only an axis",
    }) do
      panel.raises(words, fp.open, "sim=true " .. options)
    end
  end)
end)
