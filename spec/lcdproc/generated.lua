-- Seeded commands for two servers. They keep clear of the differences that the manual lists.
local generated = {}

local function words_of(text)
  local list = {}
  for word in text:gmatch("%S+") do
    table.insert(list, word)
  end
  return list
end

-- Each <name> in a pattern stands for one of these.
-- stylua: ignore
local CHOICES = {
  s = "a b c", w = "w1 w2 w3 w4", n = "0 1 2 3 5 9 21 100 -1 x 4x", key = "F1 F2 A -shared",
  kind = "string hbar vbar title icon num scroller Title", text = [[x "a\ b" {a"b} "" {} \x a"b"]],
  option = "-name -wid -hgt -duration -heartbeat -cursor -cursor_x cursor_y -priority priority -bad",
  word = "on off open under info alert hidden background foreground 0 3 64 200 x",
  icon = "PLAY heart_open Block_Filled nothing", way = "h v m x", light = "on off toggle blink flash",
  i = "i1 i2 i3 i4 i5 i6", menu = [["" "" m _client_menu_ none]],
  type = "action checkbox ring slider numeric alpha ip thing",
  field = "-text -is_hidden -value -minvalue -maxvalue -stepsize -strings -allow_gray -v6 -maxlength "
    .. "-allowed_extra -menu_result -next -prev -mintext -bad plain",
  value = "true false on gray 0 7 -3 0x10 1.5 quit _quit_ _close_ i1 none",
}
-- stylua: ignore
local COMMANDS = {
  "screen_add <s>", "screen_add <s>", "screen_del <s>", "screen_set <s>", "screen_set <s> <option>",
  "screen_set <s> <option> <word> <option> <word>", "screen_set <s> -backlight <light>",
  "widget_add <s> <w> <kind>", "widget_add <s> <w> <kind>", "widget_add <s> <w> <kind>",
  "widget_add <s> f frame", "widget_add <s> in <kind> -in f", "widget_add <s> <w> <kind> -in",
  "widget_del <s> <w>", "widget_del <s> f", "widget_set <s> <w>", "widget_set <s> <w> <text>",
  "widget_set <s> <w> <n> <n>", "widget_set <s> <w> <n> <n> <n>", "widget_set <s> <w> <n> <n> <icon>",
  "widget_set <s> in <n> <n> <text>", "widget_set <s> <w> <n> 1 <n> 2 <way> <n> <text>",
  "widget_set <s> f 1 <n> 9 2 <n> 3 <way> <n>", "client_add_key -exclusively <key> <key>",
  "client_add_key Escape", "client_del_key <key>", "client_set -name <text>", "client_set <text>",
  "backlight <word>", "output <word>", "sleep <n>", "noop", "hello <text>", "<text> <text>",
  "test_func <text><text> <text>", "noop {open", "noop \\", "screen_add", "menu_set_main _main_",
  'menu_add_item "" m menu', "menu_add_item <menu> <i> <type> <text>", "menu_goto <i>",
  "menu_add_item <menu> <i> <type> <field> <value>", 'menu_set_item "" <i> <field> <value>',
  'menu_set_item "" <i> <field> <value> <field> <value>', 'menu_set_item "" <i> <field>',
  'menu_del_item "" m', "menu_del_item none <i>",
}

function generated.command(random)
  local command = random(COMMANDS):gsub("<(%a+)>", function(name)
    return random(words_of(CHOICES[name]))
  end)
  return command
end

local function text_of(random, length)
  local letters = {}
  for i = 1, length do
    letters[i] = random(5) == 1 and " " or string.char(96 + random(26))
  end
  return "{" .. table.concat(letters) .. "}"
end

-- Each gives a widget's values, for a box of this size.
local VALUES = {}

function VALUES.string(random, box)
  local x = random(box.width + 1) - 1
  local longest = box.is_frame and box.width - x + 1 or box.width + 3
  return x, random(box.height + 3) - 1, text_of(random, random(longest + 1) - 1)
end

function VALUES.title(random, box, moves)
  return text_of(random, random(moves and 30 or math.max(box.width - 6, 1)))
end

function VALUES.icon(random, box)
  local name = random(words_of("BLOCK_FILLED STOP PAUSE PLAY PLAYR FF FR NEXT PREV REC"))
  return random(box.width), random(box.height + 1) - 1, name
end

function VALUES.scroller(random, box, moves)
  local x, y = random(box.width), random(box.height)
  local right, bottom = x + random(box.width - x + 1) - 1, y + random(box.height - y + 1) - 1
  local speed = moves and random({ 1, 1, 2, 3, -1 }) or 0
  return x, y, right, bottom, random({ "h", "v", "m" }), speed, text_of(random, random(25))
end

local function add_widgets(random, lines, box, moves)
  for _ = 1, random(4) do
    local id, kind = "w" .. #lines, random(words_of("string string title icon scroller frame"))
    local values, inner
    if kind == "frame" then
      local x, y = random(math.ceil(box.width / 2)), random(box.height)
      inner = { is_frame = true, place = " -in " .. id }
      inner.width, inner.height = random(box.width - x + 1), random(box.height - y + 1)
      values = { x, y, x + inner.width - 1, y + inner.height - 1, inner.width, random(6) }
      values[7], values[8] = random({ "v", "v", "h" }), moves and random({ 1, 2, -2 }) or 0
    else
      values = { VALUES[kind](random, box, moves) }
    end
    table.insert(lines, ("widget_add s %s %s%s"):format(id, kind, box.place or ""))
    table.insert(lines, ("widget_set s %s %s"):format(id, table.concat(values, " ")))
    if inner and #lines < 30 then
      add_widgets(random, lines, inner, moves)
    end
  end
end

-- The commands for a screen `s` of text.
function generated.screen(random, width, height, moves)
  local lines = { "screen_add s" }
  if moves and random(4) == 1 then
    lines[2] = ("screen_set s -hgt %d -duration %d"):format(height + random(3), random(16))
  end
  add_widgets(random, lines, { width = width, height = height }, moves)
  return table.concat(lines, "\n")
end

-- The commands for a screen `s` of bars of one kind, since LCDd cannot mix them.
function generated.bars(random)
  local lines, kind = { "screen_add s" }, random({ "hbar", "vbar" })
  for id = 1, 4 do
    -- From these columns, each dot is a whole number of thousandths of the way to the edge.
    local x, y = random({ 1, 11, 13, 16, 17, 19 }), random(4)
    local length = random(kind == "hbar" and (21 - x) * 5 or y * 8)
    table.insert(lines, ("widget_add s %d %s"):format(id, kind))
    table.insert(lines, ("widget_set s %d %d %d %d"):format(id, x, y, length))
  end
  return table.concat(lines, "\n")
end

return generated
