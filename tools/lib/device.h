/* SPDX-License-Identifier: GPL-2.0 */
/* Finding, opening and commanding devices. What returns an int returns 0 or an errno. */
#ifndef LIB_DEVICE_H
#define LIB_DEVICE_H

#include "lib/macros.h"

#define DEVICE_MAX		256
#define DEVICE_NAME_SIZE	32
#define DEVICE_TEXT_SIZE	128

struct device {
	int fd;
	char name[DEVICE_NAME_SIZE];
	bool own;			/* its queue has RFID_QUEUE_OWN */
	bool has_info;			/* the caller has fetched @info */
	struct rfid_info info;
};

bool device_module_loaded(void);
int device_find(const char *paths[DEVICE_MAX], unsigned int *count);
const char *device_attribute(const char *name, const char *attribute, char value[DEVICE_TEXT_SIZE]);
const char *device_module_parameter(const char *parameter, char value[DEVICE_TEXT_SIZE]);
unsigned long long device_counter(const char *name, const char *counter);
const char *device_path(const char *text, char path[DEVICE_TEXT_SIZE]);
bool device_streams(const struct device *dev);
int device_name(const char *path, char name[DEVICE_NAME_SIZE]);
int device_open(struct device *dev, const char *path, bool events);
int device_ioctl(const struct device *dev, unsigned long request, void *argument);
bool device_supports(const struct rfid_info *info, unsigned long request);

#endif
