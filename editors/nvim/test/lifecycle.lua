-- Settings, roots, and a server that is missing or crashes.
local wipe = 'Wipe the glass with a dry cloth after every few hundred dusty pages'

return function(test)
  test('.refrain.toml holds for a setting that is not given, and yields to one that is', function(editor)
    editor:setup({ settings = { maxResults = 50 } })
    editor:edit('draft.md')
    editor:keys('Go' .. wipe .. '.<Esc>')
    editor:expect_findings({ 'repeated-passage: ' .. wipe })
    editor:setup({ settings = { minWords = 20 } })
    editor:expect([[vim.tbl_values(require('refrain.client').statuses)]], function(statuses)
      return #statuses == 2 and statuses[2].state == 'ready'
    end)
    editor:keys('A Open the the door.<Esc>')
    editor:expect_findings({ 'doubled-word: the the' })
  end)

  test('only the filetypes given are served, and a new buffer once it is written', function(editor)
    editor:setup({ filetypes = { 'text' } })
    editor:keys(':edit guide.md<CR>')
    editor:expect('{ vim.bo.filetype, clients(vim.fn.bufnr()) }', { 'markdown', {} })
    editor:keys(':enew<CR>:setfiletype text<CR>iOpen the the door.<Esc>:write new.txt<CR>')
    editor:expect_findings({ 'doubled-word: the the' })
  end)

  test('the root is the nearest project, else the working directory, never a home folder', function(editor)
    local function root_of(path)
      return editor:lua([[return require('refrain.config').root(...) or 'none']], path)
    end
    vim.fn.mkdir(editor.home .. '/loose/deep', 'p')
    assert(root_of(editor.root .. '/new/a.md') == editor.root)
    assert(root_of(editor.home .. '/loose/deep/a.md') == 'none')
    editor:lua('vim.cmd("cd ../loose")')
    assert(root_of(editor.home .. '/loose/deep/a.md') == editor.home .. '/loose')
    editor:lua('vim.env.HOME = vim.fn.getcwd()')
    assert(root_of(editor.home .. '/loose/deep/a.md') == 'none')
  end)

  test('nested settings do not split a project', function(editor)
    local function root_of(path)
      return editor:lua([[return require('refrain.config').root(...)]], editor.home .. path)
    end
    for _, folder in ipairs({ '/.git', '/repo/.git', '/repo/guide', '/book/part' }) do
      vim.fn.mkdir(editor.home .. folder, 'p')
    end
    for _, folder in ipairs({ '/repo/guide', '/book', '/book/part' }) do
      vim.fn.writefile({}, editor.home .. folder .. '/.refrain.toml')
    end
    editor:lua('vim.env.HOME = ...', editor.home)
    assert(root_of('/repo/guide/a.md') == editor.home .. '/repo')
    assert(root_of('/book/part/a.md') == editor.home .. '/book')
  end)

  test('a missing server gives one message', function(editor)
    editor:setup({ cmd = 'no-such-refrain' })
    editor:keys(':edit guide.md<CR>:edit faq.md<CR>')
    editor:drain()
    editor:expect('messages', {
      'refrain: cannot run "no-such-refrain". Install refrain or set cmd to its path, then run :Refrain restart.',
    })
    editor:health('refrain', 'ERROR', 'Cannot run "no-such-refrain"')
  end)

  test('a crash gives one message, and a restart brings the findings back', function(editor)
    editor:setup({ cmd = { 'sh', '-c', 'echo $$ > ../pid; exec refrain lsp' } })
    editor:edit('scan.c')
    editor:expect_findings({ 'doubled-word: the the' })
    vim.loop.kill(tonumber(vim.fn.readfile(editor.home .. '/pid')[1]), 'sigkill')
    editor:expect_findings({})
    editor:keys(':split guide.md<CR>:close<CR>')
    editor:drain()
    local message = 'refrain: the server stopped (signal 9). Run :Refrain restart; :Refrain log may say why.'
    editor:expect('messages', { message })
    editor:keys(':Refrain restart<CR>')
    editor:expect_findings({ 'doubled-word: the the' })
    editor:keys(':Refrain restart<CR>')
    editor:expect('vim.tbl_map(function(each) return each.id end, clients(vim.fn.bufnr()))', { 3 })
    editor:expect_findings({ 'doubled-word: the the' })
    editor:expect('messages', { message })
  end)

  test('a program that exits at once gives one message', function(editor)
    editor:setup({ cmd = { 'refrain', 'no-such-command' } })
    editor:keys(':edit guide.md<CR>')
    editor:expect_text('messages', 'the server stopped (exit code 2)')
    editor:drain()
    editor:expect('#messages', 1)
  end)

  test(':checkhealth names the program and the workspace', function(editor)
    editor:setup()
    editor:edit('guide.md')
    local report = editor:health('refrain', editor.server .. ': refrain ', editor.root .. ': ready')
    assert(not report:find('WARNING') and not report:find('ERROR'), report)
  end)

  if vim.fn.has('nvim-0.11') == 1 then
    test('vim.lsp.enable takes settings, serves the commands, and shares a server with setup', function(editor)
      editor:lua([[vim.lsp.config('refrain', { settings = { refrain = { rules = { 'doubled-word' } } } })]])
      editor:lua([[vim.lsp.enable('refrain')]])
      editor:edit('guide.md')
      editor:expect_findings({ 'doubled-word: the the' })
      editor:keys(':Refrain find grey lever<CR>')
      editor:expect_quickfix({ 'support.md:3:28' })
      editor:setup()
      editor:keys(':cclose<CR>')
      editor:edit('scan.c')
      editor:expect('#clients()', 1)
    end)
  end

  if vim.fn.has('nvim-0.12') == 0 then
    return
  end
  for way, code in pairs({ setup = [[require('refrain').setup()]], enable = [[vim.lsp.enable('refrain')]] }) do
    test('after ' .. way .. ', :lsp stop holds until the server is asked for', function(editor)
      editor:lua(code)
      editor:edit('guide.md')
      for _, resume in ipairs({ 'Refrain restart', 'lsp enable refrain' }) do
        editor:lua([[vim.cmd('lsp stop refrain'); vim.cmd('edit faq.md')]])
        editor:expect('#vim.lsp.get_clients({ _uninitialized = true })', 0)
        editor:keys(':edit scan.c<CR>:write<CR>:Refrain status<CR>')
        editor:expect_text('messages[#messages]', 'scan.c is not checked: the server was stopped')
        editor:drain()
        editor:expect('#vim.lsp.get_clients({ _uninitialized = true })', 0)
        editor:keys(':' .. resume .. '<CR>')
        editor:expect_findings({ 'doubled-word: the the' })
        editor:expect('#clients()', 1)
      end
    end)

    test('after ' .. way .. ', :lsp restart leaves one server', function(editor)
      local ids = 'vim.tbl_map(function(each) return each.id end, vim.lsp.get_clients({ _uninitialized = true }))'
      editor:lua(code)
      editor:edit('guide.md')
      editor:keys(':lsp restart<CR>')
      editor:expect(ids, { 2 })
      editor:edit('scan.c')
      editor:expect_findings({ 'doubled-word: the the' })
      editor:expect(ids, { 2 })
      editor:expect('messages', {})
    end)
  end
end
