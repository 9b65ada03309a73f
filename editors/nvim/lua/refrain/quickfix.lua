-- The commands that fill the quickfix list.
local server = require('refrain.server')
local unnamed = require('refrain.unnamed')

local M = {}

local group_limit = 200

---@param locations table[]
---@param running table The client that gave them.
---@return table[] items
local function items_at(locations, running)
  local items, in_files = {}, {}
  for _, location in ipairs(locations) do
    if location.uri == unnamed.uri then
      table.insert(items, unnamed.item(unnamed.buffer_of(running), location))
    else
      table.insert(in_files, location)
    end
  end
  return vim.list_extend(items, vim.lsp.util.locations_to_items(in_files, 'utf-16'))
end

---Neovim sorts locations by file, and a group's first place is the one that seems wrong.
---@param group table
---@param running table
---@return table[] items
local function items_of(group, running)
  local others = vim.list_slice(group.locations, 2)
  return vim.list_extend(items_at({ group.locations[1] }, running), items_at(others, running))
end

---@param shown integer
---@param total integer
---@param noun string
local function summary(shown, total, noun)
  local all = ('%d %s%s'):format(total, noun, total == 1 and '' or 's')
  return shown < total and ('the first %d of %s'):format(shown, all) or all
end

---@param title string
---@param items table[]
local function show(title, items)
  vim.fn.setqflist({}, ' ', { title = 'Refrain: ' .. title, items = items })
  vim.cmd('botright copen')
end

---@param text string
---@param exact boolean
function M.find(text, exact)
  if text == '' then
    return vim.notify('refrain: give the text to find, or put the cursor on a word.', vim.log.levels.WARN)
  end
  server.execute('refrain.findOccurrences', { text = text, exact = exact }, function(found, running)
    local quoted = ('"%s"'):format(vim.fn.strcharpart(text:gsub('%s+', ' '), 0, 60))
    if found.total == 0 then
      return vim.notify(('refrain: %s is nowhere in the workspace.'):format(quoted))
    end
    local title = summary(#found.locations, found.total, 'occurrence') .. ' of ' .. quoted
    show(title, items_at(found.locations, running))
  end)
end

---@param group table
---@return string such as "2 × 26 words, new slip [drifted-copy]"
local function heading(group)
  local unit = group.rule:find('code$') and 'tokens' or 'words'
  local age = (group.known or group.edits) and '' or 'new '
  return ('%d × %d %s, %s%s [%s]'):format(group.count, group.words, unit, age, group.kind, group.rule)
end

---Lists the edits that missed a copy. Each is followed by its copies, at their old words.
function M.missed()
  server.execute('refrain.listRepeats', { rule = 'missed-edit', limit = group_limit }, function(found, running)
    if found.total == 0 then
      return vim.notify('refrain: no edit has missed a copy.')
    end
    local items = {}
    for _, group in ipairs(found.groups) do
      for i, item in ipairs(items_of(group, running)) do
        item.text = i == 1 and group.message or 'still has the old words: ' .. vim.trim(item.text)
        table.insert(items, item)
      end
    end
    show(summary(#found.groups, found.total, 'missed edit'), items)
  end)
end

---Lists the workspace's groups in the server's order, those most worth acting on first: a heading, then its places.
function M.repeats()
  server.execute('refrain.listRepeats', { limit = group_limit }, function(found, running)
    if found.total == 0 then
      return vim.notify('refrain: nothing repeats in this workspace.')
    end
    local items = {}
    for _, group in ipairs(found.groups) do
      table.insert(items, { text = heading(group) })
      vim.list_extend(items, items_of(group, running))
    end
    show(summary(#found.groups, found.total, 'repeat'), items)
  end)
end

---Runs the code lens.
---@param argument { uri: string, position: refrain.Position }
function M.copies(argument)
  server.execute('refrain.showCopies', argument, function(found, running)
    show(summary(#found.locations, #found.locations, 'place'), items_at(found.locations, running))
  end)
end

return M
