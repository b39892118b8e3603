web_files = src/daemon/web/index.html src/daemon/web/style.css src/daemon/web/daemon.js \
	src/daemon/web/jobs.js src/daemon/web/labels.js
EXTRA_DIST += $(web_files) src/daemon/web/types.d.ts src/daemon/pclbar.service.in
fuzz_ticket_LIBS = $(srcdir)/src/daemon/ticket.c $(LDADD)

if WITH_DAEMON
pkglibexec_PROGRAMS += pclbar-serve
pclbar_serve_LDADD = $(LDADD) $(PAPPL_LIBS)
nodist_pclbar_serve_SOURCES = web_files.c
pclbar_serve_SOURCES = \
	src/daemon/access.c src/daemon/access.h \
	src/daemon/application.c src/daemon/application.h \
	src/daemon/dispatcher.c src/daemon/dispatcher.h \
	src/daemon/driver.c src/daemon/driver.h \
	src/daemon/exchange.c src/daemon/exchange.h \
	src/daemon/fifo.c src/daemon/fifo.h \
	src/daemon/folder.c src/daemon/folder.h \
	src/daemon/frames.c src/daemon/frames.h \
	src/daemon/http.c src/daemon/http.h \
	src/daemon/ipp.c src/daemon/ipp.h \
	src/daemon/ipp_call.c src/daemon/ipp_call.h \
	src/daemon/ipp_intake.c \
	src/daemon/ipp_jobs.c \
	src/daemon/ipp_printer.c \
	src/daemon/listeners.c src/daemon/listeners.h \
	src/daemon/main.c \
	src/daemon/proof.c src/daemon/proof.h \
	src/daemon/renderer.c src/daemon/renderer.h \
	src/daemon/runtime.c src/daemon/runtime.h \
	src/daemon/server.h \
	src/daemon/setup.c src/daemon/setup.h \
	src/daemon/spool.c src/daemon/spool.h \
	src/daemon/store.c src/daemon/store.h \
	src/daemon/streams.c src/daemon/streams.h \
	src/daemon/ticket.c src/daemon/ticket.h \
	src/daemon/upload.c src/daemon/upload.h \
	src/daemon/web.c src/daemon/web.h \
	src/daemon/web_api.c src/daemon/web_api.h \
	src/daemon/web_files.h \
	src/daemon/worker.c src/daemon/worker.h
systemdunit_DATA = pclbar.service
CLEANFILES += web_files.c pclbar.service
endif

web_files.c: $(web_files)
	$(AM_V_GEN)for file in $^; do \
		echo "const unsigned char web_`basename $$file | tr . _`[] = {" && \
		od -An -v -tu1 $$file | sed 's/[0-9][0-9]*/&,/g' && echo '0};' || exit; \
	done >$@.new && mv $@.new $@

pclbar.service: src/daemon/pclbar.service.in Makefile
	$(AM_V_GEN)sed -e 's|[@]pkglibexecdir[@]|$(pkglibexecdir)|' \
		-e 's|[@]sysconfdir[@]|$(sysconfdir)|' $< >$@
