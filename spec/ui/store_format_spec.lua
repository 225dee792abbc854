local settings_file = require("frontpanel.support.settings_file")

local HEADING = "# frontpanel settings, format 1\n"

local function values_in(content)
  local settings, values = settings_file.parse(content), {}
  for id, setting in pairs(settings.by_id) do
    values[id] = settings_file.value_of(setting)
  end
  return values, settings.damaged
end

local function with(content, id, value)
  local settings = settings_file.parse(content)
  settings:set(id, value)
  return settings:content()
end

local function random_bytes()
  local bytes = {}
  for i = 1, math.random(0, 12) do
    bytes[i] = string.char(math.random(0, 255))
  end
  return table.concat(bytes)
end

describe("a settings file", function()
  it("gives back any id and any string exactly", function()
    math.randomseed(1)
    for _ = 1, 1000 do
      local id, text = random_bytes(), random_bytes()
      assert.same({ [id] = text }, (values_in(with("", id, text))))
    end
    for _, text in ipairs({
      "007",
      "true",
      " # ",
      "“a” – ‘b’",
      "\194\160",
      "\239\187\191",
    }) do
      assert.equal(HEADING .. 'a = "' .. text .. '"\n', with("", "a", text))
      assert.same({ a = text }, (values_in(with("", "a", text))))
    end
  end)

  it("gives back any number exactly", function()
    math.randomseed(2)
    local all = { 0, 20, 20.0, 0.1, 1 / 3, 2 ^ 53, 1e15, 1e300, 5e-324, math.huge, -math.huge }
    for _ = 1, 1000 do
      table.insert(all, (math.random() - 0.5) * 10 ^ math.random(-30, 30))
    end
    for _, number in ipairs(all) do
      local back = values_in(with("", "a", number)).a
      assert.equal(number, back)
      assert.equal(tostring(number), tostring(back))
    end
  end)

  it("holds no control character and no broken UTF-8", function()
    assert.equal(HEADING .. 'a = "\\x1B\\xC2\\x9B\\xE9é"\n', with("", "a", "\27\194\155\233é"))
  end)

  it("reads what editors and hands make of it", function()
    local plain = 'a = "x y"\nb = 2\n'
    for _, content in ipairs({
      "\239\187\191" .. plain,
      "\255\254" .. plain:gsub(".", "%0\0"),
      plain:gsub(".", "\0%0"),
      plain:gsub("\n", "\r") .. "\26",
      "\ta\194\160=\194\160“x y” ; note\r\n\r\nb:2",
      "a = old\n'a'=x y  # note\nb = +2.0\194\160",
    }) do
      assert.same({ { a = "x y", b = 2 }, {} }, { values_in(content) })
    end
  end)

  it("skips damaged lines, and keeps them byte for byte", function()
    for _, line in ipairs({
      'b = "open',
      'b = "\\q"',
      'b = "x" y',
      "b =",
      "b = #f00",
      "os.exit()",
      "\0",
      "\0\0\0\0\0",
      "b = 1\0",
    }) do
      local content = line .. "\na = 1\n"
      assert.same({ { a = 1 }, { 1 } }, { values_in(content) })
      assert.equal(HEADING .. line .. "\na = 2\n", with(content, "a", 2))
    end
  end)

  it("keeps a line's comment and the file's line ends", function()
    local heading = HEADING:gsub("\n", "\r\n")
    assert.equal(heading .. " a=2 # why\r\n", with(" a=1 # why\r\n", "a", 2))
    assert.equal(heading .. "a=1\r\nb = 2\r\n", with(heading .. "a=1", "b", 2))
  end)
end)
