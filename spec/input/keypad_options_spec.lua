local fp = require("frontpanel")
local native = require("native")
local shell = require("spec.support.shell")
local ui = require("frontpanel.ui")

local PINS = "keypad_rows=1,2 keypad_cols=3,4 "

describe("a keypad's options", function()
  after_each(shell.isolate)

  local function assert_has_keys(display_options, app_options)
    native.setenv("FRONTPANEL_SIM", "1")
    local app = ui.app(assert(fp.open(display_options)), app_options)
    local heard = {}
    local function note(_, key)
      table.insert(heard, key)
    end
    app:show({ draw = function() end, key = note }):key("star"):key("f_1")
    assert.same({ "star", "f_1" }, heard)
    assert.is_false(pcall(app.key, app, "none"))
    app:close()
  end

  it("come from a string, or from Lua's lists", function()
    assert_has_keys(PINS .. "keypad_keys=Star,1/none,F-1")
    assert_has_keys("", {
      keypad_rows = { 1, "GPIO2" },
      keypad_cols = "3 4",
      keypad_keys = { { "star", 1 }, { "none", "f_1" } },
    })
  end)

  for form, text in pairs({
    config = "keypad_rows = PIN 1, PIN 2\nkeypad_cols = 3 4\nkeypad_keys = star 1 / none f_1 # ok",
    UCI = "config display\noption keypad_rows '1 2'\noption keypad_cols '3,4'\n"
      .. "option keypad_keys 'star 1 none f_1'",
  }) do
    it("come from " .. form, function()
      native.setenv("FRONTPANEL_CONFIG", shell.file(text))
      assert_has_keys("")
    end)
  end

  for options, words in pairs({
    ["keypad_rows=1,2"] = "give keypad_rows and keypad_cols",
    ["keypad_keys=ok"] = "give keypad_rows and keypad_cols",
    [PINS] = "2 rows and 2 columns has no usual keys; name them",
    ["keypad_rows=1,2,3 keypad_cols=4,5,6,7"] = "swap keypad_rows and keypad_cols",
    [PINS .. "keypad_keys=1,2,3"] = "names 3 keys, but a keypad of 2 rows and 2 columns has 4",
    [PINS .. "keypad_keys=1,2,*,#"] = "'*' cannot be a key's name; say what the key does",
    [PINS .. "keypad_keys=1,2,-,4"] = "'-' cannot be a key's name",
    [PINS .. "keypad_keys=1,2,3,turn"] = "cannot be called turn",
    [PINS .. "keypad_keys=,"] = "keypad_keys must be the keys' names",
    ["keypad_rows=1,,2"] = "keypad_rows must be 1 to 8 pins",
    ["keypad_cols=1,2,3,4,5,6,7,8,9"] = "keypad_cols must be 1 to 8 pins",
    ["keypad_rows=1,2,3,4,5,6 keypad_cols=7,8,9,10,11,12"] = "has over 32 keys",
  }) do
    it("are refused as " .. options, function()
      assert.error_matches(function()
        ui.app(assert(fp.open("sim=true " .. options)))
      end, words, nil, true)
    end)
  end
end)
