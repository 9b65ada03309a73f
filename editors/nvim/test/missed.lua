-- An edit that misses its copy, and old copies that stay quiet, in a repository.
local policy = 'Customers may return any unopened item within 30 days for a full refund, provided they keep '
  .. 'the original receipt and bring it to our desk before closing time on weekdays'
local fortnight = policy:gsub('30', '14')

local confirms = vim.fn.has('nvim-0.12') == 1

local function commit(editor)
  local git = { 'env', 'HOME=' .. editor.home, 'git', '-C', editor.root }
  vim.list_extend(git, { '-c', 'user.name=Test', '-c', 'user.email=test@example.com' })
  for _, arguments in ipairs({ { 'init' }, { 'add', '--all' }, { 'commit', '--message', 'change' } }) do
    local output = vim.fn.system(vim.list_extend(vim.deepcopy(git), arguments))
    assert(vim.v.shell_error == 0, output)
  end
end

---Commits the policy in each of the files, and opens the first.
local function start(editor, names, options)
  for _, name in ipairs(names) do
    vim.fn.writefile({ policy }, editor.root .. '/' .. name)
  end
  commit(editor)
  editor:setup(options)
  editor:edit(names[1])
end

---Picks the code action whose title holds a text.
local function fix(editor, title)
  editor:lua(
    [[local title = ...
    vim.ui.select = function(items, options, choose)
      choose(vim.tbl_filter(function(item) return options.format_item(item):find(title, 1, true) end, items)[1])
    end]],
    title
  )
  editor:keys(':lua vim.lsp.buf.code_action()<CR>')
end

---Answers Neovim's own question about an annotated edit, and keeps it in `asked`.
local function answer(editor, choice)
  editor:lua('local choice = ...; vim.fn.confirm = function(question) asked = question; return choice end', choice)
end

local function buffer_state(name)
  local state = '{ vim.fn.buflisted("NAME"), vim.fn.getbufline("NAME", 1)[1] }'
  return (state:gsub('NAME', name))
end

local marked = [[vim.tbl_map(function(mark)
  local ok, lines = pcall(vim.api.nvim_buf_get_text, 0, mark[2], mark[3], mark[4].end_row, mark[4].end_col, {})
  return ok and lines[1] or '(text that is gone)'
end, vim.api.nvim_buf_get_extmarks(0, vim.api.nvim_create_namespace('refrain_drift'), 0, -1, { details = true }))]]

-- The severity of the first diagnostic, and whether anything is underlined.
local loudness = [[(function()
  local underlined = false
  for _, namespace in pairs(vim.diagnostic.get_namespaces()) do
    local marks = namespace.user_data.underline_ns
    underlined = underlined or marks ~= nil and #vim.api.nvim_buf_get_extmarks(0, marks, 0, -1, {}) > 0
  end
  return { (vim.diagnostic.get(0)[1] or {}).severity or 0, underlined }
end)()]]

return function(test)
  test('a missed edit is warned of and listed, until its fix changes a buffer and names it', function(editor)
    start(editor, { 'a.md', 'b.md' })
    editor:keys(':Refrain missed<CR>')
    editor:expect_text('messages', 'no edit has missed a copy')
    editor:keys('f3cw14<Esc>')
    editor:expect_findings({ 'missed-edit: 14' })
    editor:expect('vim.diagnostic.get(0)[1].severity', vim.diagnostic.severity.WARN)
    editor:keys(':Refrain missed<CR>')
    editor:expect_quickfix({ 'a.md:1:47', 'b.md:1:47' })
    editor:expect_text('vim.fn.getqflist()[1].text', '"30" became "14"')
    editor:keys(':cclose<CR>')

    answer(editor, 1)
    fix(editor, 'Change "30" to "14" in b.md:1')
    editor:expect(buffer_state('b.md'), { 1, fortnight })
    editor:expect_text('messages', 'refrain: changed b.md. :wall saves it.')
    editor:expect_findings({ 'repeated-passage: ' .. fortnight })
    if confirms then
      editor:expect_text('asked', 'b.md:1 will read', 'within 14 days')
    end
  end)

  test('the fix of a missed edit for all copies names them all', function(editor)
    start(editor, { 'a.md', 'b.md', 'c.md' })
    editor:keys('f3cw14<Esc>')
    editor:expect_findings({ 'missed-edit: 14' })
    answer(editor, 1)
    fix(editor, 'in all')
    editor:expect_text('messages', 'refrain: changed b.md, c.md. :wall saves them.')
    editor:keys(':wall<CR>')
    editor:expect('vim.fn.readfile("c.md")', { fortnight })
  end)

  if confirms then
    test('the fix of a missed edit changes nothing if it is declined', function(editor)
      start(editor, { 'a.md', 'b.md' })
      editor:keys('f3cw14<Esc>')
      editor:expect_findings({ 'missed-edit: 14' })
      answer(editor, 2)
      fix(editor, 'in b.md')
      editor:expect_text('asked', 'will read')
      editor:drain()
      editor:expect('{ vim.fn.getbufline("b.md", 1), messages }', { { policy }, {} })
    end)
  end

  test('a missed edit whose fix is refused says why, and a commit clears it', function(editor)
    start(editor, { 'a.md', 'b.rst' })
    editor:lua([[vim.lsp.handlers['window/showMessage'] = function(_, params) vim.notify(params.message) end]])
    editor:keys('/desk<CR>i`help` <Esc>0fh/help<CR>')
    editor:expect_findings({ 'missed-edit: help' })
    fix(editor, '"help" in b.rst')
    editor:expect_text('messages', 'Cannot add "help" in b.rst:1: ')
    editor:keys(':write<CR>')
    editor:expect('vim.bo.modified', false)
    commit(editor)
    editor:expect_findings({ 'drifted-copy: ' .. policy:gsub('desk', '`help` desk') })
  end)

  test('known copies are quiet, and can be hidden or raised', function(editor)
    start(editor, { 'a.md', 'b.md' }, { settings = { ['known-copies'] = 'hint' } })
    editor:expect_findings({ 'repeated-passage: ' .. policy })
    editor:expect(loudness, { vim.diagnostic.severity.HINT, false })
    editor:keys(':Refrain known<CR>')
    editor:expect_findings({})
    editor:keys(':Refrain known<CR>')
    editor:expect(loudness, { vim.diagnostic.severity.HINT, false })
    editor:keys(':Refrain known information<CR>')
    editor:expect(loudness, { vim.diagnostic.severity.INFO, true })
    editor:keys(':Refrain restart<CR>')
    editor:expect_ready()
    editor:expect(loudness, { vim.diagnostic.severity.INFO, true })
    editor:keys(':Refrain known loud<CR>')
    editor:expect_text('messages', 'known copies are hidden', '"loud" is not one of hint, information, off')
  end)

  test('the differing words of a paste are marked, and those of known copies under the cursor', function(editor)
    start(editor, { 'a.md' })
    editor:edit('returns.md')
    editor:keys('Go<CR>' .. policy:gsub('original', 'printed') .. '<Esc>')
    editor:expect(marked, { 'printed' })
    editor:keys('3G')
    editor:expect(marked, { '30', 'printed' })
    editor:keys('Gddgg')
    editor:expect(marked, {})
  end)
end
