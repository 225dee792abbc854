-- docs/settings.md: format 1 of the settings file.
local rig = require("spec.released.rig")
local shell = require("spec.support.shell")
local ui = require("frontpanel.ui")

local SAMPLE = shell.read("spec/released/later/settings-1")

local STORED = {
  { "dhcp", false, type = "toggle", value = true },
  { "band", "5 GHz", choices = { "2.4 GHz", "5 GHz" } },
  { "channel", 11, choices = { "auto", "11", 11 } },
  { "target", 21.5, type = "number" },
  { "offset", -(0.1 + 0.2), type = "number", min = -1 },
  { "name", ' Łódź "attic" \\ # \t\r\n\0\255', type = "text" },
  { "address", "10.0.0.7", type = "ipv4" },
  { "pin", "0042", type = "pin" },
  { "wake", "07:30", type = "time" },
  { "holiday", "2028-02-29", type = "date" },
  { "wifi key", "it’s “mine”", type = "text", secret = true },
  { 7, true, type = "toggle" },
  { "room", "living room", type = "text" },
  { "folder", "C:\\new", type = "text" },
  { "lamp", true, type = "toggle" },
}

local function menu_on(path)
  local fields = { store = path }
  for i, row in ipairs(STORED) do
    fields[i] = {
      "Item",
      id = row[1],
      type = row.type,
      value = row.value,
      choices = row.choices,
      min = row.min,
      secret = row.secret,
    }
  end
  return ui.menu(fields)
end

describe("a settings file of format 1", function()
  it("gives every kind of item its value", function()
    local menu = menu_on(shell.file(SAMPLE))
    for i, row in ipairs(STORED) do
      assert.equal(row[2], menu[i].value)
    end
  end)

  it("keeps all else when one value is saved", function()
    local path = shell.file(SAMPLE)
    rig.stage(menu_on(path)).press("ok")
    assert.equal(SAMPLE:gsub("dhcp = false", "dhcp = true"), shell.read(path))
  end)
end)
